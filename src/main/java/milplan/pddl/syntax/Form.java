package milplan.pddl.syntax;

import java.util.List;
import milplan.pddl.Place;

/** A word, or forms in brackets. */
public sealed interface Form {
  Place place();

  /** The kinds of word. */
  enum Kind {
    NAME,
    VARIABLE,
    KEYWORD,
    NUMBER,
    OPERATOR
  }

  /** A token, in lower case. */
  record Word(Kind kind, String text, Place place) implements Form {
    /** Whether it can name something; people number their objects, too. */
    public boolean isName() {
      return kind == Kind.NAME || kind == Kind.NUMBER;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** The forms between two brackets, placed at the opening one. */
  record Group(List<Form> items, Place place) implements Form {
    /** The items after the first. */
    public List<Form> operands() {
      return items.subList(Math.min(1, items.size()), items.size());
    }

    @Override
    public String toString() {
      return items.isEmpty() ? "()" : "(" + head() + (items.size() > 1 ? " ...)" : ")");
    }
  }

  /** The first word of a group; empty for anything else. */
  default String head() {
    return this instanceof Group group
            && !group.items.isEmpty()
            && group.items.get(0) instanceof Word word
        ? word.text
        : "";
  }

  default boolean is(String text) {
    return this instanceof Word word && word.text.equals(text);
  }

  default boolean is(Kind kind) {
    return this instanceof Word word && word.kind == kind;
  }
}
