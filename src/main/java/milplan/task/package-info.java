/** The immutable ground task ⟨V_p, V_n, A, I, G⟩, with dense integer ids. */
@NullMarked
package milplan.task;

import org.jspecify.annotations.NullMarked;
