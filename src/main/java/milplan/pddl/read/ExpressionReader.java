package milplan.pddl.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import milplan.math.Rational;
import milplan.pddl.InputLimits;
import milplan.pddl.PddlException;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Expression;
import milplan.pddl.read.Keywords.Site;
import milplan.pddl.syntax.Form;

/** Reads numeric expressions. */
final class ExpressionReader {
  private static final String TOTAL_TIME = "total-time";

  private final AtomReader atoms;
  private final boolean inMetric;

  ExpressionReader(AtomReader atoms, boolean inMetric) {
    this.atoms = atoms;
    this.inMetric = inMetric;
  }

  /** The expression; where it is wrong, the error is reported and a stand-in returned. */
  Expression read(Form form) {
    try {
      return form instanceof Form.Group group ? group(group) : word((Form.Word) form);
    } catch (PddlException e) {
      e.diagnostics().forEach(atoms.report()::add);
      return new Expression.Numeral(Rational.ONE);
    }
  }

  private Expression word(Form.Word word) {
    String text = word.text();
    if (word.is(Form.Kind.NUMBER)) {
      return new Expression.Numeral(number(word));
    }
    if (word.is("#t") || word.is("?duration")) {
      throw Report.unsupported(word, "durations and continuous effects");
    }
    if (!atoms.isFunction(text) && text.matches("[-+]?[.,]?[0-9].*")) {
      throw Report.wrong(
          word,
          "'" + text + "' is not a number",
          text.matches("[^/]+/[^/]+")
              ? "write a quotient as (/ " + text.replace('/', ' ') + ")"
              : "write numbers as in 1500, -1.5 or 2e3, and operators as in (+ 1 2)");
    }
    if (!atoms.isFunction(text) && (atoms.isTerm(word) || !word.isName())) {
      throw Report.wrong(
          word,
          "expected a number or a fluent, found '" + text + "'",
          atoms.isTerm(word) ? "it stands for an object" : "an operator comes first: (+ 1 2)");
    }
    return fluent(word, text);
  }

  private static Rational number(Form.Word word) {
    String[] parts = word.text().split("e", -1);
    boolean small =
        parts[0].length() <= 2 * InputLimits.DIGITS && (parts.length == 1 || parts[1].length() < 8);
    if (small) {
      BigDecimal value = new BigDecimal(word.text()).stripTrailingZeros();
      if (Math.max(value.precision(), value.scale()) - Math.min(0, value.scale())
          <= InputLimits.DIGITS) {
        return Rational.of(value);
      }
    }
    throw InputLimits.exceeded(word.place(), InputLimits.DIGITS, "digits in a number");
  }

  private Expression group(Form.Group group) {
    String head = group.head();
    for (Expression.Operator operator : Expression.Operator.values()) {
      if (head.equals(operator.toString()) && !atoms.isFunction(head)) {
        return operation(operator, group);
      }
    }
    if (!head.isEmpty() && group.items().get(0).is(Form.Kind.NUMBER) && !atoms.isFunction(head)) {
      if (group.operands().isEmpty()) {
        return read(group.items().get(0));
      }
      throw Report.wrong(
          group,
          "expected an operator or a function, found the number " + head,
          "an operator comes first, with a space after it: (- 1 (x))");
    }
    if (head.equals("is-violated") && !atoms.isFunction(head)) {
      return violations(group);
    }
    if (List.of("^", "sin", "cos", "sqrt", "exp", "log").contains(head)
        && !atoms.isFunction(head)) {
      throw Report.unsupported(group, "non-linear functions such as '" + head + "'");
    }
    return fluent(group, group.operands().isEmpty() ? head : "");
  }

  private Expression violations(Form.Group group) {
    if (!inMetric) {
      throw Report.wrong(
          group,
          "only the metric can read (is-violated ...)",
          "test the preference's condition instead");
    }
    Form name = Report.operands(group, 1, "(is-violated NAME)").get(0);
    if (!atoms.preferenceNames().contains(name.toString())) {
      throw Report.wrong(
          name,
          "there is no preference named '" + name + "'",
          Spelling.suggest(
              name.toString(),
              atoms.preferenceNames(),
              "write (preference " + name + " CONDITION) in the goal"));
    }
    return new Expression.Violations(name.toString(), group.place());
  }

  private Expression fluent(Form form, String bareName) {
    if (bareName.equals(TOTAL_TIME) && inMetric) {
      if (atoms.isFunction(TOTAL_TIME)) {
        atoms
            .report()
            .warn(
                form,
                "in a metric, (total-time) is the number of actions, not the declared function",
                "rename the function to use its value");
      }
      return new Expression.TotalTime(form.place());
    }
    if (bareName.equals(TOTAL_TIME) && !atoms.isFunction(TOTAL_TIME)) {
      throw Report.wrong(
          form,
          "only the metric can read (total-time)",
          "count the steps in a function of your own");
    }
    return new Expression.Read(atoms.fluent(form, Site.EXPRESSION));
  }

  private Expression operation(Expression.Operator operator, Form.Group group) {
    int count = group.operands().size();
    if (operator == Expression.Operator.DIVIDE) {
      Report.operands(group, 2, "(/ a b), or (/ a (* b c)) to divide by both");
    } else if (operator == Expression.Operator.ABS) {
      Report.operands(group, 1, "(abs a), or (abs (- a b)) for a distance");
    } else if (count < 2
        && (operator == Expression.Operator.MIN || operator == Expression.Operator.MAX)) {
      throw Report.wrong(
          group,
          "'" + operator + "' takes 2 or more operands, not " + count,
          "write (" + operator + " a b)");
    } else if (operator == Expression.Operator.MINUS && count > 2) {
      throw Report.wrong(
          group, "'-' takes 1 or 2 operands, not " + count, "write (- a (+ b c)) to subtract both");
    } else if (count == 0) {
      throw Report.wrong(
          group, "'" + operator + "' has no operands", "write (" + operator + " a b)");
    }
    List<Expression> operands = new ArrayList<>(count);
    for (Form operand : group.operands()) {
      operands.add(read(operand));
    }
    return new Expression.Operation(operator, operands, group.place());
  }
}
