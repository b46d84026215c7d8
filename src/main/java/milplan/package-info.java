/**
 * The supported Java API; start at {@link milplan.Planner}. Every other package is internal and may
 * change in any release.
 */
@NullMarked
package milplan;

import org.jspecify.annotations.NullMarked;
