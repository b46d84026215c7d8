package milplan.milp.ortools;

import milplan.limit.Deadline;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Solver;

/** A program that runs one back end in a JVM of its own, for {@link NativeMannersTest}. */
final class NativeManners {
  private NativeManners() {}

  public static void main(String[] arguments) throws Exception {
    Backend backend = Backend.valueOf(arguments[0]);
    Solver solver = new OrToolsSolver(backend);
    Model hard = Models.marketSplit(6, 0);
    solver.solve(hard, Solver.Effort.of(Deadline.never(), 0.01));
    solver.solve(hard.linearRelaxation(), Solver.Effort.of(Deadline.never(), 1e-9));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("interrupted")));
    Thread search = new Thread(() -> solver.solve(hard, Solver.Effort.unlimited(Deadline.never())));
    search.setDaemon(true);
    search.start();
    Thread.sleep(500);
    new ProcessBuilder("kill", "-INT", Long.toString(ProcessHandle.current().pid()))
        .start()
        .waitFor();
    Thread.sleep(10_000);
    Runtime.getRuntime().halt(1);
  }
}
