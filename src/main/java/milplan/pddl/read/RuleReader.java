package milplan.pddl.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import milplan.pddl.InputLimits;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.DerivationRule;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.pddl.read.Keywords.Site;
import milplan.pddl.syntax.Form;

/** Reads the rules of derived predicates, and puts them into strata as PDDL 2.2 does. */
final class RuleReader {
  private final Report report;
  private final List<DerivationRule> rules = new ArrayList<>();

  /** For each derived predicate, by id: the literals in its rules' bodies. */
  private final Map<Integer, List<Formula.Holds>> reads = new LinkedHashMap<>();

  RuleReader(List<Form.Group> sections, Supplier<AtomReader> atoms, Report report) {
    this.report = report;
    for (Form.Group section : sections) {
      report.attempt(() -> read(section, atoms.get()));
    }
    reads
        .values()
        .forEach(literals -> literals.removeIf(literal -> !isDerived(literal.fact().symbol())));
  }

  boolean isDerived(Symbol predicate) {
    return reads.containsKey(predicate.id());
  }

  private void read(Form.Group section, AtomReader atoms) {
    List<Form> operands = Report.operands(section, 2, "(:derived (PREDICATE ?x - type) CONDITION)");
    if (!(operands.get(0) instanceof Form.Group typed) || typed.items().isEmpty()) {
      throw Report.expected(
          "a predicate with variables, such as (safe ?x - type)", operands.get(0));
    }
    if (!atoms.isPredicate(typed.head())) {
      Keywords.reject(new Form.Group(withoutTypes(typed), typed.place()), Site.RULE_HEAD);
    }
    for (Form argument : withoutTypes(typed).stream().skip(1).toList()) {
      if (atoms.isTerm(argument) && !argument.is(Form.Kind.VARIABLE)) {
        throw Report.wrong(
            argument,
            "the head of a rule takes variables, not the object '" + argument + "'",
            "write ?x here, and add (= ?x " + argument + ") to the body");
      }
    }
    List<Term.Variable> parameters =
        atoms.scope().enter(new Form.Group(typed.operands(), typed.place()));
    List<Form> untyped = new ArrayList<>(typed.items().subList(0, 1));
    for (Term.Variable parameter : parameters) {
      untyped.add(new Form.Word(Form.Kind.VARIABLE, parameter.name(), typed.place()));
    }
    Atom head = atoms.fact(new Form.Group(untyped, typed.place()), Site.RULE_HEAD);
    Formula body = new FormulaReader(atoms).read(operands.get(1));
    rules.add(new DerivationRule(head, parameters, body, atoms.scope().slots(), 0));
    collect(body, reads.computeIfAbsent(head.symbol().id(), id -> new ArrayList<>()));
  }

  private static List<Form> withoutTypes(Form.Group typed) {
    List<Form> items = new ArrayList<>();
    boolean isType = false;
    for (Form item : typed.items()) {
      if (!isType && !item.is("-")) {
        items.add(item);
      }
      isType = item.is("-");
    }
    return items;
  }

  private static void collect(Formula formula, List<Formula.Holds> literals) {
    if (formula instanceof Formula.Holds literal) {
      literals.add(literal);
    } else if (formula instanceof Formula.Junction junction) {
      junction.parts().forEach(part -> collect(part, literals));
    } else if (formula instanceof Formula.Quantified quantified) {
      collect(quantified.body(), literals);
    }
  }

  void rejectEffectsOnDerived(List<Schema> actions) {
    for (Schema action : rules.isEmpty() ? List.<Schema>of() : actions) {
      for (EffectRule effect : action.effects()) {
        Stream.concat(effect.adds().stream(), effect.deletes().stream())
            .filter(fact -> isDerived(fact.symbol()))
            .forEach(
                fact ->
                    report.add(
                        fact.place()
                            .error(
                                "an effect cannot change the derived predicate '"
                                    + fact.symbol().name()
                                    + "'")
                            .withHint("change what its rules read")));
      }
    }
  }

  /** The start facts that are not derived. Only the rules decide the others. */
  Set<GroundAtom> basic(Set<GroundAtom> facts) {
    if (rules.isEmpty()) {
      return facts;
    }
    Set<GroundAtom> basic = new LinkedHashSet<>();
    BitSet listed = new BitSet();
    for (GroundAtom fact : facts) {
      if (isDerived(fact.symbol())) {
        listed.set(fact.symbol().id());
      } else {
        basic.add(fact);
      }
    }
    for (DerivationRule rule : rules) {
      Symbol predicate = rule.head().symbol();
      if (listed.get(predicate.id())) {
        listed.clear(predicate.id());
        report.add(
            rule.head()
                .place()
                .warning("'" + predicate.name() + "' is derived, so its facts in :init are ignored")
                .withHint("remove them, or derive it from a predicate that :init lists"));
      }
    }
    return Collections.unmodifiableSet(basic);
  }

  /** The rules, each in the lowest stratum that it can have. */
  List<DerivationRule> stratified() {
    Map<Integer, Integer> strata = new HashMap<>();
    if (!reportNegativeCycle()) {
      for (int raised = -1; raised != 0; ) {
        raised = raise(strata);
      }
    }
    return rules.stream()
        .map(
            rule ->
                new DerivationRule(
                    rule.head(),
                    rule.parameters(),
                    rule.body(),
                    rule.slots(),
                    strata.getOrDefault(rule.head().symbol().id(), 0)))
        .toList();
  }

  /** How many predicates had to go up. */
  private int raise(Map<Integer, Integer> strata) {
    report.checkDeadline();
    int raised = 0;
    for (Map.Entry<Integer, List<Formula.Holds>> entry : reads.entrySet()) {
      for (Formula.Holds literal : entry.getValue()) {
        int least =
            strata.getOrDefault(literal.fact().symbol().id(), 0) + (literal.positive() ? 0 : 1);
        if (least >= InputLimits.STRATA) {
          throw InputLimits.exceeded(
              literal.place(), InputLimits.STRATA, "strata of derived predicates");
        }
        if (least > strata.getOrDefault(entry.getKey(), 0)) {
          strata.put(entry.getKey(), least);
          raised++;
        }
      }
    }
    return raised;
  }

  private boolean reportNegativeCycle() {
    Map<Integer, BitSet> below = new HashMap<>();
    for (Map.Entry<Integer, List<Formula.Holds>> entry : reads.entrySet()) {
      for (Formula.Holds literal : entry.getValue()) {
        Symbol negated = literal.fact().symbol();
        if (!literal.positive()
            && below.computeIfAbsent(negated.id(), this::dependencies).get(entry.getKey())) {
          report.add(
              literal
                  .place()
                  .error(
                      "the rules have no strata: '"
                          + negated.name()
                          + "' depends on its own negation")
                  .withHint("a rule may negate only what is derived without it"));
          return true;
        }
      }
    }
    return false;
  }

  /** The predicate, and the derived ones that it reads, however indirectly. */
  private BitSet dependencies(int predicate) {
    report.checkDeadline();
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(predicate));
    while (!open.isEmpty()) {
      int next = open.pop();
      if (!seen.get(next)) {
        seen.set(next);
        reads
            .getOrDefault(next, List.of())
            .forEach(literal -> open.push(literal.fact().symbol().id()));
      }
    }
    return seen;
  }
}
