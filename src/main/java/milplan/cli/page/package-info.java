/** The {@code --html} page. Nothing here is loaded unless it is asked for. */
@NullMarked
package milplan.cli.page;

import org.jspecify.annotations.NullMarked;
