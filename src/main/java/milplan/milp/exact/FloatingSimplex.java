package milplan.milp.exact;

import java.util.function.Supplier;
import milplan.milp.LinearProgram;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;

/** A simplex in floating point. It goes on from its last basis where the program allows. */
public interface FloatingSimplex extends AutoCloseable {
  /** What the simplex believes. None of it is a proof. The arrays are empty unless it is SOLVED. */
  final class Estimate {
    final Status status;
    final double[] values;
    final double[] duals;

    /** To be asked before the next solve. */
    final Supplier<Basis> basis;

    final double work;

    public Estimate(
        Status status, double[] values, double[] duals, Supplier<Basis> basis, double work) {
      this.status = status;
      this.values = values;
      this.duals = duals;
      this.basis = basis;
      this.work = work;
    }

    public static Estimate bare(Status status, double work) {
      return new Estimate(status, new double[0], new double[0], Basis::none, work);
    }
  }

  Estimate solve(LinearProgram program, Solver.Effort effort);

  @Override
  void close();
}
