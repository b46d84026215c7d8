package milplan.pddl.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.pddl.syntax.Form;
import org.jspecify.annotations.Nullable;

/** The declared predicates and functions. A predicate and a function may share a name. */
final class Vocabulary {
  static final String TOTAL_COST = "total-cost";

  private final Universe universe;
  private final Report report;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<String, Symbol> predicates = new LinkedHashMap<>();
  private final Map<String, Symbol> functions = new LinkedHashMap<>();
  private final Set<String> objectFluents = new HashSet<>();
  private final Set<String> preferenceNames = new LinkedHashSet<>();

  Vocabulary(Definition domain, Universe universe, Report report) {
    this.universe = universe;
    this.report = report;
    for (Form.Group section : domain.sections(":predicates")) {
      for (Form form : section.operands()) {
        report.attempt(() -> declare(form, "predicate", predicates));
      }
    }
    for (Form.Group section : domain.sections(":functions")) {
      for (Typed entry : Typed.list(section.operands(), report)) {
        report.attempt(() -> declareFunction(entry));
      }
    }
  }

  private void declareFunction(Typed entry) {
    String name = declare(entry.item(), "function", functions);
    for (Form.Word type : entry.types()) {
      if (List.of("int", "integer", "float", "real").contains(type.text())) {
        report.warn(type, "'" + type + "' is read as 'number': any rational", "write '- number'");
      } else if (!type.is("number")) {
        universe.type(entry.types());
        objectFluents.add(name);
        throw Report.unsupported(entry.item(), "object fluents");
      }
    }
  }

  private String declare(Form form, String kind, Map<String, Symbol> table) {
    List<Form> items =
        form instanceof Form.Group group && !group.items().isEmpty()
            ? group.items()
            : List.of(form);
    String name = Typed.declaredName(items.get(0), "a " + kind, report);
    List<Term.Variable> parameters =
        new VariableScope(universe, report).declareSignature(items.subList(1, items.size()));
    Symbol symbol = new Symbol(symbols.size(), name, parameters, form.place());
    Symbol earlier = table.putIfAbsent(name, symbol);
    if (earlier == null) {
      symbols.add(symbol);
      return name;
    }
    String message = "the " + kind + " '" + name + "' is declared twice";
    if (!typesOf(earlier).equals(typesOf(symbol))) {
      throw Report.wrong(form, message + ", with different parameters", declared(earlier));
    }
    report.warn(form, message, "remove one of them");
    return name;
  }

  private static List<String> typesOf(Symbol symbol) {
    return symbol.parameters().stream().map(parameter -> parameter.type().toString()).toList();
  }

  static String declared(Symbol symbol) {
    return "declared as " + symbol + " at " + symbol.place();
  }

  Set<String> preferenceNames() {
    return preferenceNames;
  }

  List<Symbol> symbols() {
    return List.copyOf(symbols);
  }

  @Nullable Symbol findPredicate(String name) {
    return predicates.get(name);
  }

  @Nullable Symbol findFunction(String name) {
    return functions.get(name);
  }

  Symbol predicate(Form.Word name) {
    Symbol symbol = predicates.get(name.text());
    if (symbol == null) {
      throw functions.containsKey(name.text())
          ? Report.wrong(
              name,
              "'" + name + "' is a function, not a predicate",
              "compare it in a condition, or assign it in an effect")
          : Report.wrong(
              name,
              "unknown predicate '" + name + "'",
              Spelling.suggest(
                  name.text(), predicates.keySet(), "declare it in (:predicates ...)"));
    }
    return symbol;
  }

  Symbol function(Form.Word name) {
    if (name.is(TOTAL_COST) && !functions.containsKey(TOTAL_COST)) {
      report.warn(name, "(total-cost) is not declared", "add it to (:functions ...)");
      declare(name, "function", functions);
    }
    if (objectFluents.contains(name.text())) {
      throw Report.unsupported(name, "object fluents");
    }
    Symbol symbol = functions.get(name.text());
    if (symbol == null) {
      throw Report.wrong(
          name,
          predicates.containsKey(name.text())
              ? "'" + name + "' is a predicate, not a function"
              : "unknown function '" + name + "'",
          hintForFunction(name.text()));
    }
    return symbol;
  }

  String hintForFunction(String unknown) {
    return predicates.containsKey(unknown)
        ? "a predicate has no value: write (" + unknown + " ...) or (not (" + unknown + " ...))"
        : Spelling.suggest(unknown, functions.keySet(), "declare it in (:functions ...)");
  }
}
