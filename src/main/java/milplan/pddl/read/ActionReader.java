package milplan.pddl.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.pddl.PddlException;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Schema;
import milplan.pddl.syntax.Form;

/** Reads {@code (:action NAME :parameters ... :precondition ... :effect ...)}, in any order. */
final class ActionReader {
  private static final List<String> PARTS = List.of(":parameters", ":precondition", ":effect");

  private ActionReader() {}

  static Schema read(Form.Group action, AtomReader atoms) {
    List<Form> operands = action.operands();
    if (operands.isEmpty()) {
      throw Report.wrong(action, "the action has no name", "write (:action NAME :parameters ...)");
    }
    Form name = operands.get(0);
    String text = Typed.declaredName(name, "the action", atoms.report());
    Map<String, Form> parts = parts(operands.subList(1, operands.size()), atoms.report());
    Form parameters = parts.get(":parameters");
    Form precondition = parts.get(":precondition");
    Form effect = parts.get(":effect");
    return new Schema(
        text,
        parameters == null ? List.of() : atoms.scope().enter(parameters),
        precondition == null
            ? Formula.truth(name.place())
            : new FormulaReader(atoms).read(precondition),
        effect == null ? List.of() : EffectReader.read(effect, atoms),
        atoms.scope().slots(),
        name.place());
  }

  private static Map<String, Form> parts(List<Form> forms, Report report) {
    Map<String, Form> parts = new HashMap<>();
    int start = 0;
    for (int end = 1; end <= forms.size(); end++) {
      if (end == forms.size() || forms.get(end).is(Form.Kind.KEYWORD)) {
        List<Form> part = forms.subList(start, end);
        report.attempt(() -> add(part, parts));
        start = end;
      }
    }
    return parts;
  }

  /** Takes a keyword and what follows it up to the next keyword. */
  private static void add(List<Form> part, Map<String, Form> parts) {
    Form keyword = part.get(0);
    String key = keyword.toString();
    if (key.equals(":vars")) {
      throw new PddlException(
          keyword
              .place()
              .unsupported("local variables (:vars) are not supported")
              .withHint("move them to :parameters"));
    }
    if (!PARTS.contains(key)) {
      throw Report.wrong(
          keyword,
          "an action has no part '" + key + "'",
          Spelling.suggest(key, PARTS, "the parts are " + String.join(" ", PARTS)));
    }
    if (part.size() > 1 && parts.putIfAbsent(key, part.get(1)) != null) {
      throw Report.wrong(keyword, "the action has " + key + " twice", "join the two");
    }
    if (part.size() > 2) {
      throw Report.wrong(
          part.get(2),
          key + " takes one form, and this is a second",
          key.equals(":parameters")
              ? "list them in one pair of brackets"
              : "join them with (and ...)");
    }
  }
}
