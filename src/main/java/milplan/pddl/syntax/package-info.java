/** Bytes to text, and text to bracketed forms. The only user of ANTLR. */
@NullMarked
package milplan.pddl.syntax;

import org.jspecify.annotations.NullMarked;
