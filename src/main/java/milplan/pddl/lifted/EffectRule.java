package milplan.pddl.lifted;

import java.util.List;

/** For all objects of the variables: where the condition holds, these changes happen. */
public record EffectRule(
    List<Term.Variable> variables,
    Formula condition,
    List<Atom> adds,
    List<Atom> deletes,
    List<Assignment> assignments) {

  /** Whether it fires exactly once whenever its action is applied. */
  public boolean isPlain() {
    return variables.isEmpty() && condition.isTruth();
  }
}
