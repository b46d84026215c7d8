package milplan.explain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import milplan.explain.trace.Chains;
import milplan.explain.trace.InitialAtoms;
import milplan.explain.trace.Phrases;
import milplan.explain.trace.Requirement;
import milplan.explain.trace.Ways;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Symbol;

/**
 * Looks for static facts and values that {@code :init} gives in one direction, and a plan needs in
 * the other. The steps of a clock are never reversed.
 */
final class OneWayAtoms {
  /** More than this many are no slip of the pen. */
  private static final int MOST_NAMED = 4;

  private final LiftedTask task;
  private final BoundedProver prover;
  private final Deadline deadline;

  /** Each missing atom, and the one that it is the reverse of. */
  private final Map<GroundAtom, GroundAtom> missing = new LinkedHashMap<>();

  OneWayAtoms(LiftedTask task, Ways ways, BoundedProver prover, Deadline deadline) {
    this.task = task;
    this.prover = prover;
    this.deadline = deadline;
    InitialAtoms init = new InitialAtoms(task);
    List<Symbol> reversible =
        task.symbols().stream().filter(it -> ways.isConstant(it) && !init.isOrder(it)).toList();
    Stream.concat(task.facts().stream(), task.values().keySet().stream())
        .filter(atom -> reversible.contains(atom.symbol()))
        .forEach(
            atom ->
                init.swaps(atom).stream()
                    .filter(swap -> !init.has(swap))
                    .forEach(swap -> missing.putIfAbsent(swap, atom)));
  }

  Optional<Shortages.Shortage> find(List<Requirement> conflict) {
    List<GroundAtom> all = List.copyOf(missing.keySet());
    if (!suffice(all, conflict)) {
      return Optional.empty();
    }
    List<GroundAtom> few = prover.fewest(all, some -> suffice(some, conflict));
    String names = Phrases.list(few.stream().map(this::show).toList());
    return few.size() > MOST_NAMED
        ? Optional.empty()
        : Optional.of(
            new Shortages.Shortage(
                ":init lacks " + names,
                Optional.empty(),
                Chains.cause(
                    "that can be reached if :init also has "
                        + names
                        + "; it has only the reverse")));
  }

  private boolean suffice(List<GroundAtom> added, List<Requirement> conflict) {
    if (added.isEmpty() || prover.isSpent()) {
      return false;
    }
    Map<GroundAtom, Rational> values = new LinkedHashMap<>();
    added.forEach(atom -> value(atom).ifPresent(value -> values.put(atom, value)));
    List<GroundAtom> facts = added.stream().filter(atom -> !values.containsKey(atom)).toList();
    FullGrounding variant =
        new FullGrounding(Loosening.startingWith(task, facts, values), deadline);
    return prover.hasPlan(variant, conflict);
  }

  private Optional<Rational> value(GroundAtom atom) {
    return Optional.ofNullable(task.values().get(missing.get(atom)));
  }

  private String show(GroundAtom atom) {
    return value(atom)
        .map(value -> Printer.group("=", List.of(task.show(atom), Printer.number(value))))
        .orElse(task.show(atom));
  }
}
