package milplan.pddl.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import milplan.pddl.Diagnostic;
import milplan.pddl.PddlException;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import milplan.pddl.syntax.Form;

/** Reads terms, facts and fluents, and checks them against their declarations. */
final class AtomReader {
  private final Universe universe;
  private final Vocabulary vocabulary;
  private final VariableScope scope;
  private final Report report;

  AtomReader(Universe universe, Vocabulary vocabulary, Report report) {
    this.universe = universe;
    this.vocabulary = vocabulary;
    this.scope = new VariableScope(universe, report);
    this.report = report;
  }

  VariableScope scope() {
    return scope;
  }

  /** The names of the preferences read so far, in both files. */
  Set<String> preferenceNames() {
    return vocabulary.preferenceNames();
  }

  /** Whether the group applies a declared predicate to terms, even if its name is a keyword. */
  boolean isFact(Form.Group group) {
    Symbol predicate = vocabulary.findPredicate(group.head());
    if (predicate == null || predicate.parameters().size() != group.operands().size()) {
      return false;
    }
    for (Form operand : group.operands()) {
      if (!isTerm(operand)) {
        return false;
      }
    }
    return true;
  }

  boolean isTerm(Form form) {
    return form instanceof Form.Word word
        && (word.is(Form.Kind.VARIABLE) || universe.object(word.text()) != null);
  }

  boolean isPredicate(String name) {
    return vocabulary.findPredicate(name) != null;
  }

  boolean isFunction(String name) {
    return vocabulary.findFunction(name) != null;
  }

  Atom fact(Form form, Keywords.Site site) {
    if (!isPredicate(head(form))) {
      rejectKeyword(form, site, isFunction(head(form)));
    }
    return atom(vocabulary.predicate(name(form, "a fact such as (at ?x)")), form);
  }

  Atom fluent(Form form, Keywords.Site site) {
    if (!isFunction(head(form))) {
      rejectKeyword(form, site, isPredicate(head(form)));
    }
    return atom(vocabulary.function(name(form, "a fluent such as (fuel ?x)")), form);
  }

  private static void rejectKeyword(Form form, Keywords.Site site, boolean declared) {
    if (declared) {
      Keywords.rejectInfix(form);
    } else {
      Keywords.reject(form, site);
    }
  }

  private static String head(Form form) {
    return form instanceof Form.Word word ? word.text() : form.head();
  }

  private static Form.Word name(Form form, String what) {
    Form first =
        form instanceof Form.Group group && !group.items().isEmpty() ? group.items().get(0) : form;
    if (first instanceof Form.Word word && word.isName()) {
      return word;
    }
    throw Report.expected(what, form);
  }

  private Atom atom(Symbol symbol, Form form) {
    List<Form> operands = form instanceof Form.Group group ? group.operands() : List.of();
    int arity = symbol.parameters().size();
    if (operands.size() != arity) {
      Keywords.rejectInfix(form);
      throw Report.wrong(
          form,
          "'"
              + symbol.name()
              + "' takes "
              + Report.count(arity, "argument")
              + ", not "
              + operands.size(),
          Vocabulary.declared(symbol));
    }
    List<Term> arguments = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      try {
        arguments.add(argument(operands.get(i), symbol, symbol.parameters().get(i).type()));
      } catch (PddlException e) {
        errors.addAll(e.diagnostics());
      }
    }
    if (!errors.isEmpty()) {
      throw new PddlException(errors);
    }
    return new Atom(symbol, List.copyOf(arguments), form.place());
  }

  /** A variable of a wider type is fine: the atom is then false for some of its objects. */
  private Term argument(Form form, Symbol symbol, Type wanted) {
    Term term = term(form);
    Type actual;
    if (term instanceof Term.Constant object) {
      if (wanted.contains(object.id())) {
        return term;
      }
      actual = universe.type(universe.declaration(object).types());
    } else {
      actual = ((Term.Variable) term).type();
      if (actual.overlaps(wanted)) {
        return term;
      }
    }
    throw Report.wrong(
        form,
        "'"
            + form
            + "' is of type "
            + actual
            + ", but '"
            + symbol.name()
            + "' wants "
            + wanted
            + " here",
        Vocabulary.declared(symbol));
  }

  Term term(Form form) {
    if (!(form instanceof Form.Word word) || !(word.isName() || word.is(Form.Kind.VARIABLE))) {
      if (isFunction(form.head())) {
        throw Report.unsupported(form, "object fluents (functions as arguments)");
      }
      throw Report.expected("an object or a variable", form);
    }
    String name = word.text();
    Term term = word.isName() ? universe.object(name) : scope.find(name);
    if (term != null) {
      return term;
    }
    if (name.matches(".*,|[\"'$].*")) {
      throw Report.wrong(
          form,
          "expected an object or a variable, found '" + name + "'",
          "write arguments without quotes or commas, and a variable as ?x");
    }
    if (!word.isName()) {
      String fix = "bind it in :parameters, or with forall or exists";
      String guess = Spelling.suggest(name, scope.names(), "");
      throw Report.wrong(
          form,
          "the variable " + name + " is not bound",
          guess.isEmpty() ? fix : guess + " If not, " + fix);
    }
    throw Report.wrong(
        form,
        "unknown object '" + name + "'",
        scope.find("?" + name) != null
            ? "did you mean '?" + name + "'?"
            : Spelling.suggest(
                name, universe.objectNames(), "declare it in (:constants ...) or (:objects ...)"));
  }

  /** Whether {@code (= left right)} compares objects rather than numbers. */
  boolean comparesObjects(Form left, Form right) {
    return (isTerm(left)
            && isTerm(right)
            && !(left.is(Form.Kind.NUMBER) && right.is(Form.Kind.NUMBER)))
        || (left instanceof Form.Word
            && right instanceof Form.Word
            && !isNumeric(left)
            && !isNumeric(right));
  }

  private boolean isNumeric(Form word) {
    return word.is(Form.Kind.NUMBER) || isFunction(word.toString());
  }

  Report report() {
    return report;
  }
}
