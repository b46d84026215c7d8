package milplan.counting.conflict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.task.Action;
import milplan.task.Task;
import milplan.testing.RandomPlans;
import milplan.testing.RandomTasks;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

class ConflictFinderTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  @Test
  void theCountsFallIntoEachConflictAndNoPlanDoes() {
    int found = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Task task = seed % 5 == 0 ? ShapedTasks.porters(seed) : RandomTasks.of(seed, Shape.all());
      List<long[]> plans =
          IntStream.range(0, 8)
              .mapToObj(unused -> RandomPlans.plan(task, random, 8))
              .flatMap(Optional::stream)
              .map(plan -> counts(task, plan))
              .toList();
      ConflictFinder finder = new ConflictFinder(task, WorkMeter.unlimited());
      for (long[] plan : plans.subList(0, plans.size() / 2)) {
        assertThat(finder.find(plan, 0.01, order -> {})).as("seed %d", seed).isEmpty();
        long[] near = plan.clone();
        near[random.nextInt(near.length)] = random.nextInt(3);
        near[random.nextInt(near.length)] /= 2;
        for (Conflict conflict : finder.find(near, 0.01, order -> {})) {
          found++;
          assertThat(fallsInto(near, conflict)).as("seed %d", seed).isTrue();
          assertThat(plans).as("seed %d", seed).noneMatch(other -> fallsInto(other, conflict));
        }
      }
    }
    assertThat(found).isGreaterThan(SEEDS / 2);
  }

  @Test
  void aConflictIsWidenedToEveryPlaceAndEveryGreaterDemand() {
    Task task =
        TaskBuilder.init("here, charge = 4")
            .action("drill here", "here & charge >= 2", "charge -= 2")
            .action("drill there", "there & charge >= 2", "charge -= 2")
            .action("go", "here", "!here, there")
            .action("plug", "", "charge := 4")
            .goal("there");

    List<Conflict> conflicts =
        new ConflictFinder(task, WorkMeter.unlimited())
            .find(new long[] {3, 2, 1, 0}, 1, order -> {});

    assertThat(conflicts).hasSize(1);
    assertThat(conflicts.get(0).limits())
        .containsExactly(new Conflict.Quota(task.actions().subList(3, 4), 0));
    assertThat(conflicts.get(0).demands())
        .containsExactly(new Conflict.Quota(task.actions().subList(0, 2), 3));
  }

  @Test
  void twoErrandsThatCrossOnOneRoadAreAConflictWithoutTheOtherErrands() {
    TaskBuilder road =
        TaskBuilder.init("at0, lies0, lies1, lies2")
            .action("west", "at0", "!at0, at1")
            .action("back west", "at1", "!at1, at0")
            .action("east", "at0", "!at0, at2")
            .action("back east", "at2", "!at2, at0");
    int[][] errands = {{0, 1}, {1, 2}, {2, 1}};
    for (int parcel = 0; parcel < errands.length; parcel++) {
      road.action(
              "take p" + parcel,
              "at%d & lies%d".formatted(errands[parcel][0], parcel),
              "!lies%d, aboard%1$d".formatted(parcel))
          .action(
              "leave p" + parcel,
              "at%d & aboard%d".formatted(errands[parcel][1], parcel),
              "!aboard%d, done%1$d".formatted(parcel));
    }
    Task task = road.goal("done0 & done1 & done2");
    long[] once = new long[task.actions().size()];
    Arrays.fill(once, 1);

    List<Conflict> conflicts =
        new ConflictFinder(task, WorkMeter.unlimited()).find(once, 1, order -> {});

    assertThat(conflicts).isNotEmpty();
    Conflict conflict = conflicts.get(0);
    assertThat(fallsInto(once, conflict)).isTrue();
    assertThat(conflict.limits().stream().flatMap(limit -> limit.actions().stream()))
        .isSubsetOf(task.actions().subList(0, 4));
  }

  private static long[] counts(Task task, List<Action> plan) {
    return task.actions().stream()
        .mapToLong(action -> Collections.frequency(plan, action))
        .toArray();
  }

  private static boolean fallsInto(long[] counts, Conflict conflict) {
    return conflict.limits().stream().allMatch(limit -> total(counts, limit) <= limit.times())
        && conflict.demands().stream().allMatch(demand -> total(counts, demand) >= demand.times());
  }

  private static long total(long[] counts, Conflict.Quota quota) {
    return quota.actions().stream().mapToLong(action -> counts[action.id()]).sum();
  }
}
