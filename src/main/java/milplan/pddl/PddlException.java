package milplan.pddl;

import java.util.List;
import java.util.stream.Collectors;

/** An input is wrong or unsupported. The message is every error, each with its place. */
public final class PddlException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public PddlException(Diagnostic error) {
    this(List.of(error));
  }

  public PddlException(List<Diagnostic> diagnostics) {
    super(null, null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** The errors, and the warnings found beside them, in the order of the files. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream().filter(Diagnostic::isError).toList();
  }

  /**
   * Whether the input leaves the fragment. That outranks other errors, which may only follow from
   * the part that was not understood.
   */
  public boolean isUnsupported() {
    return diagnostics.stream().anyMatch(each -> each.kind() == Diagnostic.Kind.UNSUPPORTED);
  }

  @Override
  public String getMessage() {
    return errors().stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }
}
