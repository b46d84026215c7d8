package milplan.pddl.lifted;

import milplan.pddl.Place;

/** What a plan costs, read in its final state. A problem that states none minimizes total-time. */
public record Metric(boolean maximize, Expression expression, Place place) {}
