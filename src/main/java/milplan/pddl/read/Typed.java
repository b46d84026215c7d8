package milplan.pddl.read;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import milplan.pddl.syntax.Form;

/**
 * An entry of a typed list such as {@code a b - truck c - (either car boat)}.
 *
 * @param types the alternatives; none where the list gives no type
 */
record Typed(Form item, List<Form.Word> types) {
  static List<Typed> list(List<Form> forms, Report report) {
    List<Typed> entries = new ArrayList<>();
    List<Form> waiting = new ArrayList<>();
    for (Iterator<Form> rest = forms.iterator(); rest.hasNext(); ) {
      Form form = rest.next();
      if (!form.is("-")) {
        waiting.add(form);
        continue;
      }
      List<Form.Word> types = new ArrayList<>();
      report.attempt(
          () -> {
            if (!rest.hasNext()) {
              throw Report.wrong(form, "no type follows this '-'", "name the type, or remove it");
            }
            addAlternatives(rest.next(), types);
          });
      for (Form item : waiting) {
        entries.add(new Typed(item, types));
      }
      waiting.clear();
    }
    for (Form item : waiting) {
      entries.add(new Typed(item, List.of()));
    }
    return entries;
  }

  private static void addAlternatives(Form type, List<Form.Word> types) {
    if (type instanceof Form.Word word && word.isName()) {
      types.add(word);
    } else if (type instanceof Form.Group group
        && group.head().equals("either")
        && !group.operands().isEmpty()) {
      for (Form alternative : group.operands()) {
        addAlternatives(alternative, types);
      }
    } else {
      throw Report.expected("a type or (either TYPE ...)", type);
    }
  }

  /** The name that a form declares. */
  static String declaredName(Form form, String what, Report report) {
    if (!(form instanceof Form.Word word && word.isName())) {
      throw Report.expected("the name of " + what, form);
    }
    String name = word.text();
    if (name.contains(",")) {
      throw Report.wrong(form, "the name '" + name + "' has a comma", "separate names by spaces");
    }
    if (Character.isDigit(name.charAt(0))) {
      report.warn(
          form, "the name '" + name + "' starts with a digit", "other tools want a letter first");
    }
    return name;
  }
}
