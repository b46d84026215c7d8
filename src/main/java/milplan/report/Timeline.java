package milplan.report;

import java.util.List;

/**
 * A plan as bars in lanes, over one numeric axis. A bar has its own start and end, so nothing here
 * depends on what the axis measures.
 *
 * @param unit what the axis measures: "step" or "period"
 * @param length where the axis ends; it starts at 0
 * @param marks the names of the unit intervals from 0 on; empty where the axis shows numbers
 * @param views the ways to divide the steps into lanes, the most telling first
 */
public record Timeline(String unit, double length, List<String> marks, List<View> views) {
  /** A lane for each object of the type of this name, or for each action schema. */
  public record View(String name, List<Lane> lanes) {}

  /** The bars of one object, in order. */
  public record Lane(String name, List<Bar> bars) {}

  /** One step, counted from 1, and the part of the axis that it takes. */
  public record Bar(int step, double start, double end) {}
}
