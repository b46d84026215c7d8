package milplan.counting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import milplan.analysis.Scope;
import milplan.counting.conflict.Conflict;
import milplan.counting.cut.Cut;
import milplan.counting.cut.Kind;
import milplan.counting.flow.Flow;
import milplan.counting.projection.Projection;
import milplan.counting.projection.Region;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.task.Action;
import milplan.task.Condition;

/** What failed solutions have taught. Cuts name conditions and states, so they outlive a model. */
public final class Cuts {

  private final Set<Set<Condition>> landmarks = new LinkedHashSet<>();
  private final Set<String> guarded = new HashSet<>();
  private final Set<Region> islands = new LinkedHashSet<>();
  private final Set<Cut> rows = new LinkedHashSet<>();

  private final Set<Conflict> conflicts = new LinkedHashSet<>();

  private final Map<Integer, List<Kind>> kinds = new HashMap<>();

  /** It makes the rows of later models stronger. */
  public void addKind(Kind kind) {
    kind.ranges()
        .keySet()
        .forEach(fluent -> kinds.computeIfAbsent(fluent, key -> new ArrayList<>()).add(kind));
  }

  List<Kind> kindsOf(int fluent) {
    return kinds.getOrDefault(fluent, List.of());
  }

  public int size() {
    return guarded.size() + landmarks.size() + islands.size() + rows.size() + conflicts.size();
  }

  /** Says whether any of them is new. */
  public boolean addConflicts(List<Conflict> found) {
    return conflicts.addAll(found);
  }

  void applyConflicts(Model model, Scope scope, Function<Action, Linear> count) {
    conflicts.forEach(conflict -> conflict.addRows(model, scope, count));
  }

  void addLandmark(Set<Condition> needs) {
    landmarks.add(needs);
  }

  void addGuards(List<String> schemas) {
    guarded.addAll(schemas);
  }

  Set<String> guarded() {
    return guarded;
  }

  void addIsland(Projection projection, BitSet nodes) {
    islands.add(Region.of(projection, nodes));
  }

  /** The cuts that are one row each. A model adds to them and drops from them. */
  Set<Cut> rows() {
    return rows;
  }

  void applyTo(FirstUses firstUses) {
    landmarks.forEach(firstUses::addLandmark);
  }

  void applyTo(Flow flow) {
    islands.forEach(
        island -> island.nodesIn(flow.projection()).ifPresent(flow.connectivity()::connect));
  }
}
