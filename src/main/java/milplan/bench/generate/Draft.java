package milplan.bench.generate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A problem being written, and the random numbers that shape it. */
final class Draft {
  private final Random random;
  private final List<String> objects = new ArrayList<>();
  private final List<String> init = new ArrayList<>();
  private final List<String> goals = new ArrayList<>();
  private String metric = "";

  /** {@link Random}'s sequence is fixed by its specification, so a seed means one problem. */
  Draft(int size, long seed) {
    random = new Random((seed * 1_000_003 + size) * 0x9E3779B97F4A7C15L);
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  List<String> objects(String type, int count) {
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(i -> type + i).toList();
    objects.add(String.join(" ", names) + " - " + type);
    return names;
  }

  /** A connected graph: a random tree, and up to so many further edges. */
  List<Edge> network(List<String> nodes, int further) {
    Set<Edge> edges = new LinkedHashSet<>();
    for (int i = 1; i < nodes.size() + further; i++) {
      int to = i < nodes.size() ? i : between(1, nodes.size() - 1);
      edges.add(new Edge(nodes.get(between(0, to - 1)), nodes.get(to)));
    }
    return List.copyOf(edges);
  }

  record Edge(String from, String to) {}

  void fact(String... words) {
    init.add(list(words));
  }

  void set(Number value, String... fluent) {
    init.add(list("=", list(fluent), value.toString()));
  }

  void goal(String... fact) {
    goals.add(list(fact));
  }

  void goalValue(String comparison, int value, String... fluent) {
    goals.add(list(comparison, list(fluent), Integer.toString(value)));
  }

  void minimize(String fluent) {
    optimize("minimize", fluent);
  }

  void maximize(String fluent) {
    optimize("maximize", fluent);
  }

  private void optimize(String direction, String fluent) {
    set(0, fluent);
    metric = "\n  " + list(":metric", direction, list(fluent));
  }

  String toPddl(String name, String domain) {
    return "(define (problem %s)\n  (:domain %s)\n  (:objects%s)\n  (:init%s)\n  (:goal (and%s))%s)\n"
        .formatted(name, domain, lines(objects), lines(init), lines(goals), metric);
  }

  private static String lines(List<String> items) {
    return items.stream().map(item -> "\n    " + item).collect(Collectors.joining());
  }

  private static String list(String... words) {
    return "(" + String.join(" ", words) + ")";
  }
}
