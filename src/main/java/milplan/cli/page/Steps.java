package milplan.cli.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import milplan.Plan;

/**
 * A plan in little room.
 *
 * @param actions each ground action once
 * @param runs pairs of numbers between spaces: an action's position, and how often it is repeated
 */
record Steps(int length, List<String> actions, String runs) {
  static Steps of(Plan plan) {
    List<Plan.Step> steps = plan.steps();
    Map<Plan.Step, Integer> positions = new LinkedHashMap<>();
    StringJoiner runs = new StringJoiner(" ");
    int first = 0;
    for (int next = 1; next <= steps.size(); next++) {
      if (next == steps.size() || !steps.get(next).equals(steps.get(first))) {
        int position = positions.computeIfAbsent(steps.get(first), step -> positions.size());
        runs.add(position + " " + (next - first));
        first = next;
      }
    }
    List<String> actions = positions.keySet().stream().map(Plan.Step::toString).toList();
    return new Steps(steps.size(), actions, runs.toString());
  }
}
