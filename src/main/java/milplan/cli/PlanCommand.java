package milplan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import milplan.Input;
import milplan.Planner;
import milplan.Result;
import milplan.Result.Ending;
import milplan.cli.Arguments.Value;
import milplan.cli.output.Commentary;
import milplan.cli.output.Outputs;
import milplan.cli.output.PlanText;
import milplan.cli.output.ResultJson;
import milplan.cli.output.StepsCsv;
import milplan.cli.page.RunPage;
import milplan.cli.process.MemoryWatch;
import milplan.cli.process.PauseWatch;
import milplan.cli.process.Signals;
import milplan.limit.Deadline;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** {@code planner DOMAIN PROBLEM [PLAN]}. */
final class PlanCommand implements Callable<Integer> {
  /** How long after a limit or a signal the replay for the JSON file may go on. */
  private static final Duration REPLAY_GRACE = Duration.ofMillis(400);

  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("planner");
  private final PlanOptions options = new PlanOptions();
  private final Arguments declare = new Arguments(spec.addMixin("options", options.spec()));

  private final Value<Path> domain = declare.operand("DOMAIN", false, "The domain file.");
  private final Value<Path> problem = declare.operand("PROBLEM", false, "The problem file.");
  private final Value<Path> plan =
      declare.operand("PLAN", true, "Also write the plan here, only if it is what was asked for.");
  private final Value<Path> best =
      declare.file("--best", "Rewrite this file at every better plan.");
  private final Value<Path> json =
      declare.file("--json", "Write the result, its proof and its times as JSON.");
  private final Value<Path> csv =
      declare.file("--csv", "Write the plan's steps for a spreadsheet.");
  private final Value<Path> html =
      declare.file("--html", "Write a page that shows the plan, its costs and its proof.");
  private final Value<Boolean> verbose =
      declare.flag("--verbose", "Log each improvement, and show the trace of a fault.");
  private final Value<Boolean> quiet =
      declare.flag("--quiet", "Show no warnings and no live line.");

  private final Supplier<Duration> uptime;

  PlanCommand(Supplier<Duration> uptime) {
    this.uptime = uptime;
    spec.addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Print the version.")
                .build())
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description(Help.DESCRIPTION)
                .build())
        .usageMessage()
        .customSynopsis("planner DOMAIN PROBLEM [PLAN] [OPTION...]", "       planner COMMAND ...")
        .description("Finds a plan for a PDDL 2.1 numeric task and proves it optimal.%n")
        .commandListHeading("%nCommands, each with its own --help:%n")
        .sortOptions(false);
    spec.version("planner " + Planner.version());
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Path domainPath = domain.orNull();
    Path problemPath = problem.orNull();
    if (domainPath == null || problemPath == null) {
      throw new ParameterException(spec.commandLine(), "give a DOMAIN file and a PROBLEM file");
    }
    PrintWriter err = spec.commandLine().getErr();
    Input domainFile = Input.file(domainPath);
    Input problemFile = Input.file(problemPath);
    Outputs outputs = new Outputs(domainPath, problemPath, options.initialPlan.orNull(), err);
    Planner planner;
    try {
      planner = new Planner(domainFile, problemFile, options.toOptions(uptime));
      outputs.protect("--repair", options.repair.orNull());
      outputs.claim(plan.orNull());
      outputs.best(best.orNull());
      outputs.report(
          "--json",
          json.orNull(),
          result ->
              ResultJson.of(
                  domainFile,
                  problemFile,
                  options.confirm.or(false),
                  result,
                  replayDeadline(result)));
      outputs.report("--csv", csv.orNull(), result -> StepsCsv.of(domainFile, problemFile, result));
      outputs.report(
          "--html", html.orNull(), result -> RunPage.of(domainFile, problemFile, result));
    } catch (IllegalArgumentException wrong) {
      throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
    }
    outputs.removeStale();
    try (Signals unused = Signals.onStop(planner::cancel)) {
      Result result = solve(planner, outputs);
      Exit exit = Exit.of(result.status(), result.ending());
      boolean unseen = !quiet.or(false) && !verbose.or(false) && !Commentary.isTerminal();
      String answer = PlanText.of(result, unseen ? result.warnings() : List.of());
      spec.commandLine().getOut().append(answer).flush();
      outputs.finish(result, exit == Exit.SUCCESS ? Optional.of(answer) : Optional.empty());
      return (outputs.hasFailed() ? Exit.BAD_FILE : exit).code();
    }
  }

  private Deadline replayDeadline(Result result) {
    Optional<Duration> left =
        result.ending() == Ending.CANCELLED ? Optional.of(Duration.ZERO) : options.timeLeft(uptime);
    return left.map(time -> Deadline.after(time.plus(REPLAY_GRACE))).orElseGet(Deadline::never);
  }

  private Result solve(Planner planner, Outputs outputs) {
    try (Commentary commentary =
            new Commentary(spec.commandLine().getErr(), verbose.or(false), quiet.or(false));
        MemoryWatch memory =
            MemoryWatch.start(options.memoryLimit.or(Long.MAX_VALUE), planner::cancel);
        PauseWatch pauses = PauseWatch.start(options.timeLeft(uptime), planner::cancel)) {
      Result result = planner.solve(commentary.andThen(now -> outputs.keepBest(now.best())));
      if (result.ending() != Ending.CANCELLED) {
        return result;
      }
      return memory.wasReached()
          ? withEnding(result, Ending.OUT_OF_MEMORY)
          : pauses.hasStopped() ? withEnding(result, Ending.OUT_OF_TIME) : result;
    }
  }

  private static Result withEnding(Result result, Ending ending) {
    return new Result(
        result.status(),
        ending,
        result.maximizes(),
        result.plan(),
        result.bound(),
        result.proof(),
        result.reason(),
        result.explanation(),
        result.size(),
        result.history(),
        result.times(),
        result.warnings(),
        result.arithmetic(),
        result.repair());
  }
}
