package milplan.explain.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import milplan.pddl.Place;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;

/** The pieces that sentences share. */
public final class Phrases {
  /** How many items of a list are named. */
  public static final int MOST_NAMED = 4;

  private static final int LONGEST_TEXT = 300;

  private Phrases() {}

  /** {@code a, b and c}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The first few by name: {@code a, b, c and 5 more conditions}. */
  public static String few(List<String> items, String more) {
    List<String> names = new ArrayList<>(items.subList(0, Math.min(items.size(), MOST_NAMED)));
    if (items.size() > MOST_NAMED) {
      names.set(MOST_NAMED - 1, (items.size() - MOST_NAMED + 1) + " " + more);
    }
    return list(names);
  }

  /** {@code (fuel ?v)}. */
  public static String pattern(Symbol symbol) {
    return Printer.group(symbol.name(), symbol.parameters().stream().map(Term::name).toList());
  }

  /** {@code " (domain.pddl:21)"}. */
  public static String at(Place place) {
    return at(List.of(place));
  }

  /** {@code " (domain.pddl:9, 21)"}, for places in one file. */
  public static String at(List<Place> places) {
    return places.stream()
        .map(place -> Integer.toString(place.line()))
        .distinct()
        .collect(Collectors.joining(", ", " (" + places.get(0).source().name() + ":", ")"));
  }

  /** {@code only go and fly add it (domain.pddl:9, 21)}, or {@code nothing adds it}. */
  public static String only(List<Schema> actions, String verb, String object) {
    String rest =
        (actions.size() > 1 || verb.startsWith("can ") ? verb : verb + "s")
            + (object.isEmpty() ? "" : " " + object);
    if (actions.isEmpty()) {
      return "nothing " + rest;
    }
    return "only "
        + list(actions.stream().map(Schema::name).toList())
        + " "
        + rest
        + at(actions.stream().map(Schema::place).toList());
  }

  /** Cuts a formula that would fill the screen. */
  public static String clipped(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
  }
}
