package milplan.pddl;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.math.Rational;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Metric;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;

/**
 * A checked domain and problem. Objects are known by their positions, and names are in lower case.
 *
 * @param symbols the predicates and functions, each at the position of its id
 * @param facts what is true at the start
 * @param values the fluents that have a value at the start
 * @param goalSlots the length of a binding for the goal's quantified variables
 * @param depth the deepest nesting in the text, for {@link Nesting#call}
 */
public record LiftedTask(
    String domainName,
    String problemName,
    List<String> objects,
    List<Symbol> symbols,
    List<Schema> actions,
    Set<GroundAtom> facts,
    Map<GroundAtom, Rational> values,
    Formula goal,
    int goalSlots,
    Metric metric,
    int depth,
    List<Diagnostic> warnings) {

  /** Whether the user's cost is the negation of the one that the ground task minimizes. */
  public boolean maximizes() {
    return metric.maximize();
  }

  public List<String> namesOf(int[] someObjects) {
    String[] names = new String[someObjects.length];
    Arrays.setAll(names, i -> objects.get(someObjects[i]));
    return List.of(names);
  }

  /** The fact or fluent as PDDL, such as {@code (fuel truck1)}. */
  public String show(GroundAtom atom) {
    return Printer.group(atom.symbol().name(), namesOf(atom.objects()));
  }
}
