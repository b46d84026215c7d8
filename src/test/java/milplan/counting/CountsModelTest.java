package milplan.counting;

import static milplan.testing.Relaxations.assertAdmitsPlans;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.analysis.Needs;
import milplan.analysis.Scope;
import milplan.counting.conflict.ConflictFinder;
import milplan.counting.flow.Approaches;
import milplan.counting.projection.Projection;
import milplan.counting.projection.Projector;
import milplan.counting.projection.Region;
import milplan.counting.projection.View;
import milplan.method.flows.Contraction;
import milplan.method.flows.Patterns;
import milplan.method.milestones.GoalLandmarks;
import milplan.method.milestones.Milestone;
import milplan.method.milestones.Milestones;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.RandomTasks;
import milplan.testing.Shape;
import org.junit.jupiter.api.Test;

/** Every row of the counting relaxation admits every plan at no more than its cost. */
class CountsModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);

  @Test
  void plainCountsAdmitEveryPlan() {
    assertAdmitsPlans(
        (scope, random) ->
            Optional.of(new CountsModel(scope, List.of(), Division.NONE, new Cuts())),
        true);
  }

  @Test
  void anyLandmarkCutAdmitsEveryPlan() {
    assertAdmitsPlans(
        (scope, random) -> {
          Needs needs =
              new Needs(scope.task().actions(), scope.task().goal(), scope.ranges(), need -> true);
          Cuts cuts = new Cuts();
          for (int cut = 0; cut < 12; cut++) {
            cuts.addLandmark(
                IntStream.range(0, needs.size())
                    .filter(need -> random.nextBoolean())
                    .mapToObj(needs::condition)
                    .collect(Collectors.toSet()));
          }
          return Optional.of(new CountsModel(scope, List.of(), Division.NONE, cuts));
        },
        true);
  }

  @Test
  void theConflictsOfAnyCountsAdmitEveryPlan() {
    assertAdmitsPlans(
        (scope, random) -> {
          long[] counts = random.longs(scope.task().actions().size(), 0, 3).toArray();
          Cuts cuts = new Cuts();
          return Optional.of(cuts)
              .filter(
                  unused ->
                      cuts.addConflicts(
                          new ConflictFinder(scope.task(), scope.meter())
                              .find(counts, 0.01, order -> {})))
              .map(unused -> new CountsModel(scope, List.of(), Division.NONE, cuts));
        },
        true);
  }

  @Test
  void anyProjectionWithAnyCutsAdmitsEveryPlan() {
    assertAdmitsPlans(
        (scope, random) ->
            project(scope, random, scope.task().goal())
                .map(graph -> flowModel(scope, graph, random)),
        true);
  }

  @Test
  void contractionKeepsAPlanThatIsNoDearer() {
    assertAdmitsPlans(
        (scope, random) ->
            project(scope, random, scope.task().goal())
                .map(graph -> Contraction.ofOrSame(graph, scope.task().goal(), Long.MAX_VALUE))
                .filter(graph -> !graph.contracted().isEmpty())
                .map(graph -> flowModel(scope, graph, random)),
        false);
  }

  @Test
  void milestonesAdmitEveryPlan() {
    assertAdmitsPlans(
        (scope, random) -> {
          List<Milestone> milestones =
              GoalLandmarks.of(scope.task(), scope.ranges()).stream()
                  .map(Milestone::anywhere)
                  .toList();
          List<Projection> graphs =
              project(scope, random, Condition.TRUE)
                  .filter(graph -> graph.arcs().size() < 60)
                  .stream()
                  .toList();
          Cuts cuts = graphs.isEmpty() ? new Cuts() : randomCuts(scope, graphs.get(0), random);
          return milestones.isEmpty()
              ? Optional.empty()
              : Optional.of(new CountsModel(scope, graphs, new Milestones(milestones), cuts));
        },
        true);
  }

  @Test
  void theFlowOfEachScaleAdmitsEveryPlan() {
    assertAdmitsPlans(
        (scope, random) ->
            Optional.of(
                    new Patterns(scope)
                        .scales(
                            pattern ->
                                Projector.project(
                                    new View(
                                        scope.task(), scope.ranges(), scope.mutexes(), pattern),
                                    Condition.TRUE,
                                    400)))
                .filter(graphs -> !graphs.isEmpty())
                .map(graphs -> new CountsModel(scope, graphs, Division.NONE, new Cuts())),
        true);
  }

  @Test
  void rangesAndMutexGroupsHoldInEveryReachableState() {
    int groups = 0;
    for (int seed = 0; seed < 10 * SEEDS; seed++) {
      Task task = RandomTasks.of(seed, Shape.all());
      Scope scope = Scope.of(task);
      groups += scope.mutexes().groups().size();
      for (State state : Exhaustive.states(task)) {
        assertThat(IntStream.range(0, task.fluents().size()))
            .as("seed %d", seed)
            .allMatch(fluent -> scope.ranges().of(fluent).contains(state.value(fluent)));
        assertThat(scope.mutexes().groups())
            .as("seed %d", seed)
            .allMatch(group -> group.stream().filter(state::isTrue).count() <= 1);
      }
    }
    assertThat(groups).isPositive();
  }

  private static Optional<Projection> project(Scope scope, Random random, Condition goal) {
    Task task = scope.task();
    Footprint pattern =
        Footprint.of(subset(task.facts().size(), random), subset(task.fluents().size(), random));
    return Projector.project(new View(task, scope.ranges(), scope.mutexes(), pattern), goal, 400);
  }

  private static CountsModel flowModel(Scope scope, Projection graph, Random random) {
    return new CountsModel(scope, List.of(graph), Division.NONE, randomCuts(scope, graph, random));
  }

  private static List<Integer> subset(int size, Random random) {
    return IntStream.range(0, size).filter(member -> random.nextInt(3) > 0).boxed().toList();
  }

  private static Cuts randomCuts(Scope scope, Projection graph, Random random) {
    Cuts cuts = new Cuts();
    for (int cut = 0; cut < 4; cut++) {
      BitSet nodes = new BitSet();
      subset(graph.nodes().size(), random).forEach(nodes::set);
      cuts.addIsland(graph, nodes);
      nodes.clear(0);
      scope
          .task()
          .actions()
          .forEach(
              action -> cuts.rows().add(new Approaches.Approach(action, Region.of(graph, nodes))));
    }
    return cuts;
  }
}
