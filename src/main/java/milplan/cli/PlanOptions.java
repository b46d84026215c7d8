package milplan.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import milplan.Input;
import milplan.Options;
import milplan.cli.Arguments.Value;
import picocli.CommandLine.Model.CommandSpec;

/** The options that say how to plan. */
public final class PlanOptions {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Arguments declare = new Arguments(spec);

  private final Value<Duration> timeLimit =
      declare.value(
          "--time-limit",
          "TIME",
          Duration.class,
          new Values.Time(),
          "Wall clock for a task, start-up included: 90 or 90s, 5m, 1h.");
  final Value<Long> memoryLimit =
      declare.value(
          "--memory-limit",
          "SIZE",
          Long.class,
          new Values.Memory(),
          "Memory of the whole process, solver included: 512M, 8G.");
  private final Value<Options.Strategy> strategy =
      declare.choice(
          "--strategy",
          Options.Strategy.class,
          "auto (the default and strongest), or paper: the SCN model over growing horizons.");
  private final Value<Options.Solver> solver =
      declare.choice("--solver", Options.Solver.class, "The back end: ${COMPLETION-CANDIDATES}.");
  private final Value<Integer> horizon =
      declare.number("--horizon", "T", "Solve this one horizon of the SCN model.");
  private final Value<Integer> maxHorizon =
      declare.number("--max-horizon", "T", "Build no horizon above this.");
  private final Value<Boolean> satisficing =
      declare.flag("--satisficing", "Stop at the first valid plan.");
  private final Value<Double> gap =
      declare.value(
          "--gap",
          "PERCENT",
          Double.class,
          new Values.Fraction(),
          "Stop once the plan is proved this close to the optimum: 5%%.");
  final Value<Path> initialPlan =
      declare.file("--initial-plan", "Start from this plan, to improve it or prove it optimal.");
  final Value<Path> repair =
      declare.file("--repair", "Start from this plan, which may no longer be valid.");
  final Value<Boolean> confirm =
      declare.flag(
          "--confirm", "Use a solver's verdict only if a second solve, without presolve, agrees.");
  private final Value<Integer> threads =
      declare.number("--threads", "N", "Run this many methods at once; default 1.");
  private final Value<List<String>> without =
      declare.words(
          "--without",
          "METHOD",
          Options.methods(),
          "Switch methods off, for an ablation: ${COMPLETION-CANDIDATES}.");

  /** To parse with, or to mix into a command. */
  public CommandSpec spec() {
    return spec;
  }

  /**
   * The same options for the Java API.
   *
   * @param uptime how much of the time limit the process has already used
   * @throws IllegalArgumentException on a value out of range
   */
  public Options toOptions(Supplier<Duration> uptime) {
    if (horizon.given().isPresent() && maxHorizon.given().isPresent()) {
      throw new IllegalArgumentException("give --horizon or --max-horizon, not both");
    }
    Options options =
        Options.defaults()
            .withStrategy(strategy.or(Options.Strategy.AUTO))
            .withSolver(solver.or(Options.Solver.AUTO))
            .withSatisficing(satisficing.or(false))
            .withConfirm(confirm.or(false))
            .withThreads(threads.or(1));
    options = horizon.given().map(options::withHorizon).orElse(options);
    options = maxHorizon.given().map(options::withMaxHorizon).orElse(options);
    options = gap.given().map(options::withGap).orElse(options);
    options = initialPlan.given().map(Input::file).map(options::withInitialPlan).orElse(options);
    options = repair.given().map(Input::file).map(options::withRepair).orElse(options);
    for (String method : without.or(List.of())) {
      options = options.without(method);
    }
    return timeLeft(uptime).map(options::withTimeLimit).orElse(options);
  }

  /** What is left of the time limit, if there is one. */
  Optional<Duration> timeLeft(Supplier<Duration> uptime) {
    return timeLimit
        .given()
        .map(limit -> limit.minus(uptime.get()))
        .map(left -> left.isNegative() ? Duration.ZERO : left);
  }
}
