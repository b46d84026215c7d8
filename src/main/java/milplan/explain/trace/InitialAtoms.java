package milplan.explain.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;

/** What {@code :init} has and lacks around an atom that is missing. */
public record InitialAtoms(LiftedTask task) {
  private static final Pattern SEQUENCE =
      Pattern.compile("next|succ|follow|prev|prec|before|after|later|earlier");

  /**
   * {@code "; :init has (road c b)"} where the missing atom is there with two arguments swapped.
   */
  String reversed(GroundAtom missing) {
    return swaps(missing).stream()
        .filter(other -> has(other) && !isOrder(other.symbol()))
        .findFirst()
        .map(other -> "; :init has " + task.show(other))
        .orElse("");
  }

  public boolean has(GroundAtom atom) {
    return task.facts().contains(atom) || task.values().containsKey(atom);
  }

  /**
   * Whether the atoms of the symbol look like the steps of a clock, whose reverse would turn it
   * back. None has its reverse. Either the name says so, or they are several, have no lengths as
   * roads do, and form rows without branches or a transitive order.
   */
  public boolean isOrder(Symbol symbol) {
    List<GroundAtom> atoms = atoms(symbol);
    Map<List<Integer>, Set<List<Integer>>> successors = new HashMap<>();
    for (GroundAtom atom : atoms) {
      for (GroundAtom swap : swaps(atom)) {
        int[] moved =
            IntStream.range(0, symbol.parameters().size())
                .filter(at -> atom.object(at) != swap.object(at))
                .toArray();
        if (moved.length == 2 && has(swap)) {
          return false;
        } else if (moved.length == 2) {
          successors
              .computeIfAbsent(end(atom, moved, 0), unused -> new HashSet<>())
              .add(end(atom, moved, 1));
        }
      }
    }
    if (SEQUENCE.matcher(symbol.name()).find()) {
      return true;
    }
    if (atoms.size() < 2
        || task.values().keySet().stream()
            .anyMatch(value -> Arrays.equals(value.objects(), atoms.get(0).objects()))) {
      return false;
    }
    boolean rows =
        successors.values().stream().allMatch(next -> next.size() == 1)
            && new HashSet<>(successors.values()).size() == successors.size();
    List<Set<List<Integer>>> later = List.copyOf(successors.values());
    return rows
        || (later.stream().flatMap(Set::stream).anyMatch(successors::containsKey)
            && later.stream()
                .allMatch(
                    next ->
                        next.stream()
                            .allMatch(
                                it -> next.containsAll(successors.getOrDefault(it, Set.of())))));
  }

  /** The atom's objects, with just one of the two at these positions. */
  private static List<Integer> end(GroundAtom atom, int[] positions, int which) {
    int[] objects = atom.objects();
    objects[positions[0]] = atom.object(positions[which]);
    objects[positions[1]] = Term.UNBOUND;
    return IntStream.of(objects).boxed().toList();
  }

  private List<GroundAtom> atoms(Symbol symbol) {
    return Stream.concat(task.facts().stream(), task.values().keySet().stream())
        .filter(atom -> atom.symbol().id() == symbol.id())
        .toList();
  }

  /** The atom with any two arguments swapped, as far as the declared types allow. */
  public List<GroundAtom> swaps(GroundAtom atom) {
    List<Term.Variable> parameters = atom.symbol().parameters();
    List<GroundAtom> swaps = new ArrayList<>();
    for (int first = 0; first < parameters.size(); first++) {
      for (int second = first + 1; second < parameters.size(); second++) {
        int[] objects = atom.objects();
        objects[first] = atom.object(second);
        objects[second] = atom.object(first);
        if (parameters.get(first).type().contains(objects[first])
            && parameters.get(second).type().contains(objects[second])) {
          swaps.add(Target.lifted(task, atom.symbol(), objects).ground(new int[0]));
        }
      }
    }
    return swaps;
  }

  /** Whether a requirement reads an atom that is missing, but is there in reverse. */
  boolean hasReversed(Requirement requirement) {
    Formula formula = requirement.formula();
    List<Atom> atoms =
        formula instanceof Formula.Holds holds
            ? List.of(holds.fact())
            : formula instanceof Formula.Compare ? formula.fluents() : List.of();
    return atoms.stream()
        .map(requirement::ground)
        .anyMatch(atom -> !has(atom) && !reversed(atom).isEmpty());
  }

  /**
   * The needed fact with the variables that the target leaves open, if no fact at all fits that.
   */
  Optional<String> absentPattern(Ways.Way way, Requirement needed) {
    Requirement pattern = new Requirement(needed.formula(), way.writer().binding(), task.objects());
    return needed.formula() instanceof Formula.Holds holds
            && holds.positive()
            && !pattern.toString().equals(needed.toString())
            && task.facts().stream().noneMatch(fact -> pattern.matches(holds.fact(), fact))
        ? Optional.of(pattern.toString())
        : Optional.empty();
  }
}
