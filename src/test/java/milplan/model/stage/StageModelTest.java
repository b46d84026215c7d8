package milplan.model.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import milplan.analysis.Scope;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.task.Action;
import milplan.task.Task;
import milplan.testing.PeriodTasks;
import milplan.testing.RandomPlans;
import milplan.testing.RandomTasks;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Random valid plans are solutions at their cost, whichever actions divide them. */
class StageModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  private final Set<String> names = new HashSet<>();
  private int pinned;

  @Test
  void randomTasksKeepTheirPlans() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Task task = seed % 6 == 0 ? ShapedTasks.pedlar(seed / 6) : RandomTasks.of(seed, Shape.all());
      check(task, task.actions().stream().filter(it -> random.nextInt(4) == 0).toList(), seed);
    }
    assertThat(pinned).isGreaterThan(SEEDS / 2);
    assertThat(names).contains("last", "first", "product", "sum", "disjunction", "last-writer");
  }

  @Test
  void businessModelsKeepTheirPlans() {
    PeriodTasks[] kinds = PeriodTasks.values();
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      Task task = kinds[seed % kinds.length].of(seed / kinds.length);
      boolean isMixed = seed / kinds.length % 3 == 2;
      List<Action> dividing =
          task.actions().stream()
              .filter(it -> isMixed ? random.nextInt(4) == 0 : it.name().symbol().equals("tick"))
              .toList();
      check(task, dividing, seed);
    }
    assertThat(pinned).isGreaterThan(SEEDS / 3);
    assertThat(names)
        .contains("lot-sizing", "rank", "peak", "positive", "class", "symmetry", "capacity")
        .contains("persistence", "assignment", "detour", "total", "pair");
  }

  @Test
  void freeActionsOfOneClassAreNoDetoursOfEachOther() {
    TaskBuilder builder = TaskBuilder.init("day = 0").action("tick", "day < 1", "day += 1");
    List.of("a", "b", "c").forEach(it -> builder.action("mark " + it, "day < 1", it + ", cost 0"));
    checkFactored(builder.goal("a & b & day >= 1"));
  }

  @Test
  void aFreeSwitchTurnsForUsersThatTheWholeCountDoesNotSee() {
    checkFactored(
        TaskBuilder.init("day = 0")
            .action("tick", "open & day < 2", "day += 1, !open")
            .action("open", "licence", "open, cost 0")
            .action("buy", "", "licence")
            .action("borrow", "", "licence")
            .goal("day >= 2"));
  }

  private void checkFactored(Task task) {
    List<Action> tick = task.actions().subList(0, 1);
    assertThat(PlanPrefix.first(Scope.of(task), tick, true).orElseThrow().isFactored()).isTrue();
    check(task, tick, 0);
  }

  @Test
  void stepsThatAddNoRowStillMakeAPrefixLarger() {
    Task task = TaskBuilder.init("day = 0").action("tick", "", "day += 1").goal("day >= 1000000");
    PlanPrefix prefix = PlanPrefix.first(Scope.of(task), task.actions(), false).orElseThrow();
    for (int step = 0; step < 200; step++) {
      prefix = prefix.longer().orElseThrow();
    }
    assertThat(prefix.size()).isGreaterThan(200);
  }

  @Test
  void propagationEndsWhereABoundIsTooLongToKeep() {
    IndicatorModel model =
        new IndicatorModel(
            new WorkMeter(Deadline.never(), ticks -> assertThat(ticks).isLessThan(10_000_000)));
    Linear free = model.variable(Interval.ALL, false, "free");
    model.atMost(free, model.binary("on").times(Rational.parse("9".repeat(400))), "long");
    assertThat(model.propagate()).isTrue();
  }

  private void check(Task task, List<Action> dividing, int seed) {
    Random random = new Random(seed);
    List<Action> plan = RandomPlans.plan(task, random, 10).orElse(null);
    if (plan == null) {
      return;
    }
    String label = "seed %d, %s divided at %s".formatted(seed, plan, dividing);
    Rational cost = task.costOf(plan).orElseThrow();
    List<PlanPrefix> prefixes = new ArrayList<>();
    Optional<PlanPrefix> prefix = PlanPrefix.first(Scope.of(task), dividing, true);
    for (long left = plan.stream().filter(dividing::contains).count(); left >= 0; left--) {
      assertThat(prefix).as(label).isPresent();
      prefixes.add(prefix.get());
      prefix = left > 0 ? prefix.get().longer() : prefix;
    }
    // Alike objects can be renamed only together with the actions that divide.
    boolean isSymmetric = dividing.stream().allMatch(it -> it.name().symbol().equals("tick"));
    if (!isSymmetric && task.actions().stream().anyMatch(it -> it.name().symbol().equals("put"))) {
      return;
    }
    StageModel ending = prefixes.remove(prefixes.size() - 1).ending().orElseThrow();
    Model model = admitted(ending, cost, label);
    if (ending.admitsEveryPlan()) {
      pinned++;
      ending
          .counts(plan)
          .orElseThrow()
          .forEach((it, count) -> model.narrow(it, Interval.point(count)));
    }
    assertHasSolution(model, cost, label);
    if (!prefixes.isEmpty()) {
      Optional<StageModel> rest = prefixes.get(random.nextInt(prefixes.size())).continuing();
      assertThat(rest).as(label).isPresent();
      assertHasSolution(admitted(rest.get(), cost, label), cost, label);
    }
  }

  private Model admitted(StageModel stages, Rational cost, String label) {
    Optional<Model> model = stages.costing(Interval.atMost(cost));
    assertThat(model).as(label).isPresent();
    model.get().rows().forEach(row -> names.add(row.name().get()));
    model.get().columns().forEach(column -> names.add(column.name().get()));
    return model.get();
  }

  private static void assertHasSolution(Model model, Rational cost, String label) {
    model.atMost(model.objective(), Linear.constant(cost), () -> "cost");
    model.minimize(Linear.ZERO);
    Outcome outcome = SOLVER.solve(model, Solver.Effort.of(Deadline.never(), 5));
    assertThat(outcome.solution()).as(label).isPresent();
  }
}
