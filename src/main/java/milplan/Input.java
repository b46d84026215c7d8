package milplan;

import java.nio.file.Path;
import java.util.function.Supplier;
import milplan.pddl.PddlException;
import milplan.pddl.Source;
import org.jspecify.annotations.Nullable;

/** A domain, a problem or a plan. A file is read once, when first needed, so it may be a pipe. */
public final class Input {
  private final String name;
  private final Supplier<Source> reader;
  private @Nullable Source source;

  private Input(String name, Supplier<Source> reader) {
    this.name = name;
    this.reader = reader;
  }

  /** The content of a file. */
  public static Input file(Path path) {
    return new Input(path.toString(), () -> Source.read(path));
  }

  /** Text in memory, with the name that stands for it in errors and warnings. */
  public static Input text(String name, String text) {
    return new Input(name, () -> Source.of(name, text));
  }

  /** What errors and warnings call this input. */
  public String name() {
    return name;
  }

  /**
   * The decoded text, with a line feed at the end of each line.
   *
   * @throws InputException if the file cannot be read
   */
  public String content() {
    try {
      return source().text();
    } catch (PddlException unreadable) {
      throw new InputException(unreadable);
    }
  }

  synchronized Source source() {
    if (source == null) {
      source = reader.get();
    }
    return source;
  }

  @Override
  public String toString() {
    return name;
  }
}
