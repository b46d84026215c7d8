package milplan.pddl;

import java.util.List;
import milplan.limit.Deadline;
import milplan.pddl.read.Definitions;

/** Reads and checks PDDL. A {@link PddlException} carries every error that one pass can find. */
public final class Pddl {
  private Pddl() {}

  /** The task that two files describe, in whichever order they are given. */
  public static LiftedTask read(Source domain, Source problem, Deadline deadline) {
    return Definitions.read(List.of(domain, problem), deadline);
  }

  /** Checks a domain that comes without a problem, and returns its warnings. */
  public static List<Diagnostic> checkDomain(Source domain, Deadline deadline) {
    return Definitions.read(List.of(domain), deadline).warnings();
  }
}
