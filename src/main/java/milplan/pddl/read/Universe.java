package milplan.pddl.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import milplan.pddl.syntax.Form;
import org.jspecify.annotations.Nullable;

/**
 * The types and the objects. All types are declared first, then all objects, then both are used.
 */
final class Universe {
  private static final String ROOT = "object";

  private static final List<String> VALUE_TYPES =
      List.of("int", "integer", "float", "double", "real", "bool", "boolean");

  private static final class Node {
    final int id;
    final List<Node> children = new ArrayList<>();
    final IntList objects = new IntArrayList();

    Node(int id) {
      this.id = id;
    }
  }

  private final Report report;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Type> resolved = new HashMap<>();
  private final Map<String, Term.Constant> objects = new LinkedHashMap<>();
  private final List<Typed> declarations = new ArrayList<>();

  /** The root's subtypes, which grow as undeclared types turn up. */
  private final BitSet everyType = new BitSet();

  Universe(Report report) {
    this.report = report;
    node(ROOT);
  }

  private Node node(String type) {
    Node node = nodes.computeIfAbsent(type, name -> new Node(nodes.size()));
    everyType.set(node.id);
    return node;
  }

  void declareTypes(List<Form.Group> sections) {
    List<Typed> entries = entries(sections);
    for (Typed entry : entries) {
      report.attempt(() -> node(Typed.declaredName(entry.item(), "a type", report)));
    }
    for (Typed entry : entries) {
      Node child = nodes.get(entry.item().toString());
      for (Form.Word parent : entry.types()) {
        if (!nodes.containsKey(parent.text())) {
          report.warn(
              parent,
              "the parent type '" + parent + "' is never declared; it is taken as a new type",
              Spelling.suggest(parent.text(), nodes.keySet(), "add it to (:types ...)"));
        }
        if (entry.item().is(parent.text()) && !parent.is(ROOT)) {
          report.warn(
              parent, "the type '" + parent + "' is its own parent", "remove '- " + parent + "'");
        } else if (child != null) {
          node(parent.text()).children.add(child);
        }
      }
    }
  }

  void declareObjects(List<Form.Group> sections) {
    for (Typed entry : entries(sections)) {
      report.attempt(() -> declareObject(entry));
    }
  }

  private List<Typed> entries(List<Form.Group> sections) {
    List<Typed> entries = new ArrayList<>();
    for (Form.Group section : sections) {
      entries.addAll(Typed.list(section.operands(), report));
    }
    return entries;
  }

  private void declareObject(Typed entry) {
    String name = Typed.declaredName(entry.item(), "an object", report);
    Term.Constant object = objects.get(name);
    if (object == null) {
      object = new Term.Constant(name, objects.size());
      objects.put(name, object);
      declarations.add(entry);
    } else if (report.wantsWarnings()) {
      report.warn(
          entry.item(),
          "'" + name + "' is declared again; it is one object, of every type given",
          "first declared at " + declaration(object).item().place());
    }
    for (Form.Word type : entry.types()) {
      known(type).objects.add(object.id());
    }
  }

  /** A type that was never declared is a new one under the root. */
  private Node known(Form.Word type) {
    if (!nodes.containsKey(type.text()) && VALUE_TYPES.contains(type.text())) {
      report.warn(
          type,
          "PDDL has no type '" + type + "'; it is taken as a new type of objects",
          "keep a number in a function, and a truth value in a predicate");
    } else if (!nodes.containsKey(type.text())) {
      report.add(
          type.is("number")
              ? type.place().unsupported("numeric parameters are not supported")
              : type.place()
                  .warning("the type '" + type + "' is never declared; it is taken as a new type")
                  .withHint(
                      Spelling.suggest(type.text(), nodes.keySet(), "add it to (:types ...)")));
    }
    return node(type.text());
  }

  /** The union of the alternatives; every object where there are none. */
  Type type(List<Form.Word> alternatives) {
    String name =
        switch (alternatives.size()) {
          case 0 -> ROOT;
          case 1 -> alternatives.get(0).text();
          default -> Printer.group("either", alternatives);
        };
    Deque<Node> pending = new ArrayDeque<>();
    alternatives.forEach(alternative -> pending.add(known(alternative)));
    return resolved.computeIfAbsent(name, unused -> below(name, pending));
  }

  private Type below(String name, Deque<Node> pending) {
    BitSet subtypes = new BitSet();
    BitSet members = new BitSet();
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!subtypes.get(node.id)) {
        subtypes.set(node.id);
        node.objects.forEach((int object) -> members.set(object));
        pending.addAll(node.children);
      }
    }
    if (subtypes.isEmpty() || subtypes.get(node(ROOT).id)) {
      members.set(0, objects.size());
      return new Type(name, everyType, members);
    }
    return new Type(name, subtypes, members);
  }

  Term.@Nullable Constant object(String name) {
    return objects.get(name);
  }

  Typed declaration(Term.Constant object) {
    return declarations.get(object.id());
  }

  Set<String> objectNames() {
    return objects.keySet();
  }
}
