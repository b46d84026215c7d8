package milplan.milp;

import java.util.Map;
import milplan.limit.Deadline;
import milplan.math.Rational;

/** Solves models. Implementations are stateless and may be used by several threads. */
public interface Solver {
  /**
   * How much to spend on one solve.
   *
   * @param work a deterministic budget, in units of roughly a second; may be infinite
   * @param hint values to start from, by column; it may be partial, and a back end may ignore it
   * @param firstSolution whether to stop at the first solution
   */
  record Effort(
      Deadline deadline,
      double work,
      Map<Integer, Rational> hint,
      boolean firstSolution,
      Style style) {
    public Effort(
        Deadline deadline, double work, Map<Integer, Rational> hint, boolean firstSolution) {
      this(deadline, work, hint, firstSolution, Style.PLAIN);
    }

    public Effort in(Style other) {
      return new Effort(deadline, work, hint, firstSolution, other);
    }

    public Effort withWork(double other) {
      return new Effort(deadline, other, hint, firstSolution, style);
    }

    /** With this solution as the hint. */
    public Effort from(Outcome.Solution solution) {
      return new Effort(deadline, work, solution.asHint(), firstSolution, style);
    }

    public static Effort of(Deadline deadline, double work) {
      return new Effort(deadline, work, Map.of(), false);
    }

    public static Effort unlimited(Deadline deadline) {
      return of(deadline, Double.POSITIVE_INFINITY);
    }
  }

  /** How to search. It changes the time that a solve takes, never what its outcome means. */
  enum Style {
    /** The back end's own way. */
    PLAIN,
    /** Thorough preparation, and learning from conflicts where the back end can. */
    LEARNING,
    /** Little preparation, and branching that follows the linear relaxation. */
    LINEAR,
    /** Propagation and learning from conflicts, with no linear relaxation in CP-SAT. */
    PROPAGATING,
    /**
     * For solutions alone: CP-SAT's large neighbourhood search, from the hint or else from its
     * first solution. It tends to use all its work, which must be finite.
     */
    NEIGHBOURHOODS,
    /** Branch and bound in floating point, if the back end is free to choose. */
    BRANCHING,
    /** On the model as given, so that a fault of the presolve cannot reach the verdict. */
    WITHOUT_PRESOLVE,
    /** For a solution alone, as fast as a {@link Series} can give one. */
    RESUMING
  }

  /** A solver for one thread, which may go on from where its last solve ended. */
  interface Series extends Solver, AutoCloseable {
    @Override
    default void close() {}
  }

  Outcome solve(Model model, Effort effort);

  /** For linear programs of which each is the last one with more rows. */
  default Series series() {
    return this::solve;
  }
}
