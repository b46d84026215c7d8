/** The commands that hand a model to another solver and take its solution back. */
@NullMarked
package milplan.cli.exchange;

import org.jspecify.annotations.NullMarked;
