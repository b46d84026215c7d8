package milplan.portfolio;

import java.util.function.LongConsumer;
import milplan.method.Settings;
import milplan.proof.BestKnown;
import milplan.task.GroundTask;

/** Lets tests in other packages see the work of all methods together. */
public final class MeteredPortfolio {
  private MeteredPortfolio() {}

  public static void solve(
      GroundTask task, Settings settings, BestKnown known, LongConsumer ticks) {
    Portfolio.solve(task, settings, known, ticks);
  }
}
