package milplan.testing;

import java.nio.file.Path;
import milplan.Input;
import milplan.Options;
import milplan.Planner;

/** A task in PDDL, for tests of the whole planner. */
public enum Sample {
  /** Two rides, at 2.5, are optimal; six walks cost 6. */
  ERRAND("errand"),
  /**
   * Has the plan (pay), at 10, and no proof that it is optimal: a run lasts until it is stopped.
   */
  ENDLESS("endless");

  private final String stem;

  Sample(String stem) {
    this.stem = stem;
  }

  public Path domain() {
    return file(stem + "-domain.pddl");
  }

  public Path problem() {
    return file(stem + "-problem.pddl");
  }

  public Planner planner(Options options) {
    return new Planner(Input.file(domain()), Input.file(problem()), options);
  }

  public static Path file(String name) {
    return Path.of("src/test/resources/milplan/samples", name).toAbsolutePath();
  }
}
