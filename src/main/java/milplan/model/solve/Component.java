package milplan.model.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Digraphs;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome.Solution;

/**
 * A part of a model that shares no column with the rest. A solver multiplies the search trees of
 * such parts, where solving each alone adds them.
 *
 * @param model its columns are numbered from 0, and its objective has no constant
 * @param columns for each of them, its number in the whole model
 */
record Component(Model model, List<Integer> columns) {
  /** Parts with fewer columns than this are put together, since each solve has a fixed price. */
  private static final int LEAST_COLUMNS = 100;

  /** A column that has only one value is in no part. The model has only rows. */
  static List<Component> of(Model whole, WorkMeter meter) {
    List<Model.Row> rows = openRows(whole, meter);
    return split(whole, rows, parts(whole.columns(), rows), meter);
  }

  /** What is left of a model when some columns have these values. */
  static Component given(Model whole, Map<Integer, Rational> values, WorkMeter meter) {
    Model fixed = whole.copy();
    values.forEach((column, value) -> fixed.narrow(column, Interval.point(value)));
    int[] onePart = new int[whole.columns().size()];
    Arrays.fill(onePart, -1);
    List<Component> parts = split(fixed, openRows(fixed, meter), onePart, meter);
    return parts.isEmpty() ? empty(meter) : parts.get(0);
  }

  /** The rows that the columns' bounds do not imply. */
  private static List<Model.Row> openRows(Model whole, WorkMeter meter) {
    List<Model.Row> rows = new ArrayList<>();
    for (Model.Row row : whole.rows()) {
      meter.spend(300 + 200L * row.terms().size());
      Interval possible = whole.range(row.terms());
      if (!possible.intersect(row.range()).equals(possible)) {
        rows.add(new Model.Row(whole.withoutFixed(row.terms()), row.range(), row.name()));
      }
    }
    return rows;
  }

  private static List<Component> split(
      Model whole, List<Model.Row> rows, int[] partOf, WorkMeter meter) {
    List<Model.Column> columns = whole.columns();
    Map<Integer, Component> parts = new LinkedHashMap<>();
    Linear[] renumbered = new Linear[columns.size()];
    for (int index = 0; index < columns.size(); index++) {
      Model.Column column = columns.get(index);
      if (!column.bounds().isPoint()) {
        Component part = parts.computeIfAbsent(partOf[index], unused -> empty(meter));
        part.columns.add(index);
        renumbered[index] = part.model.variable(column.bounds(), column.integer(), column.name());
      }
    }
    for (Model.Row row : rows) {
      int part = row.terms().isConstant() ? -1 : partOf[row.terms().variable(0)];
      parts
          .computeIfAbsent(part, unused -> empty(meter))
          .model
          .within(row.terms().substitute(column -> renumbered[column]), row.range(), row.name());
    }
    for (Component part : parts.values()) {
      Linear.Builder objective = Linear.builder();
      part.columns.forEach(it -> objective.add(renumbered[it], whole.objective().weightOf(it)));
      part.model.minimize(objective.build());
    }
    return List.copyOf(parts.values());
  }

  private static Component empty(WorkMeter meter) {
    return new Component(new Model(meter), new ArrayList<>());
  }

  /** For each column, the number of its part; −1 for the small ones. */
  private static int[] parts(List<Model.Column> columns, List<Model.Row> rows) {
    List<List<Integer>> neighbours = new ArrayList<>();
    columns.forEach(unused -> neighbours.add(new ArrayList<>()));
    for (Model.Row row : rows) {
      for (int term = 1; term < row.terms().size(); term++) {
        neighbours.get(row.terms().variable(0)).add(row.terms().variable(term));
        neighbours.get(row.terms().variable(term)).add(row.terms().variable(0));
      }
    }
    int[] components = Digraphs.strongComponents(columns.size(), neighbours::get);
    int[] sizes = new int[columns.size()];
    Arrays.stream(components).forEach(component -> sizes[component]++);
    return IntStream.of(components).map(it -> sizes[it] < LEAST_COLUMNS ? -1 : it).toArray();
  }

  /** Those of the whole model's values that are of its columns, by their numbers here. */
  Map<Integer, Rational> own(Map<Integer, Rational> values) {
    Map<Integer, Rational> own = new HashMap<>();
    for (int index = 0; index < columns.size(); index++) {
      Rational value = values.get(columns.get(index));
      if (value != null) {
        own.put(index, value);
      }
    }
    return own;
  }

  /** Writes a solution into the whole model's values. */
  void copy(Solution solution, List<Rational> values) {
    for (int index = 0; index < columns.size(); index++) {
      values.set(columns.get(index), solution.values().get(index));
    }
  }

  /** The values of the columns that have only one, and zero for the others. */
  static List<Rational> fixedValues(Model whole) {
    List<Rational> values = new ArrayList<>();
    for (Model.Column column : whole.columns()) {
      values.add(column.bounds().isPoint() ? column.bounds().min() : Rational.ZERO);
    }
    return values;
  }

  /** Equal for parts that are the same problem. */
  List<Object> signature() {
    List<Object> signature = new ArrayList<>(List.of(model.objective()));
    model.columns().forEach(column -> signature.add(List.of(column.bounds(), column.integer())));
    model.rows().forEach(row -> signature.add(List.of(row.terms(), row.range())));
    return signature;
  }
}
