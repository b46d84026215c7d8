package milplan.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.proof.BestKnown;
import milplan.proof.Plans;
import milplan.proof.Proofs;
import milplan.task.Task;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
  private final Task task = TaskBuilder.init("x = 0").action("step", "", "x += 1").goal("x >= 2");
  private final BestKnown known = Runs.known(task);
  private final Scheduler scheduler = new Scheduler(task, known, Deadline.never(), ticks -> {});
  private final List<WorkMeter> meters = new ArrayList<>();

  private void addEndless(int methods) {
    for (int i = 0; i < methods; i++) {
      scheduler.add(
          "endless",
          meter -> {
            meters.add(meter);
            return (Method.Restriction) plans -> workUntilDone(meter, plans);
          });
    }
  }

  private static void workUntilDone(WorkMeter meter, Plans plans) {
    while (!plans.isDone()) {
      meter.spend(1_000_000);
    }
  }

  private void addProver(double work) {
    scheduler.add(
        "prover",
        meter ->
            (Method.Relaxation)
                proofs -> {
                  while (meter.work() < work) {
                    meter.spend(1_000_000);
                  }
                  proofs.offer(List.of(task.actions().get(0), task.actions().get(0)));
                  proofs.proveBound(Rational.of(2));
                });
  }

  @Test
  void methodsWithoutGainsShareTheWork() {
    addEndless(3);
    addProver(5);
    scheduler.run(1);
    assertThat(known.standing().isOptimal()).isTrue();
    assertThat(meters).hasSize(3).allSatisfy(it -> assertThat(it.work()).isBetween(2.0, 5.5));
  }

  /** The worst case: the rival leads and keeps gaining, while the prover has nothing to show. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aRivalWorksSixteenTimesItsShareForEachUnitOfTheOneThatAnswers(int share) {
    Task far = TaskBuilder.init("x = 0").action("step", "", "x += 1").goal("x >= 400");
    BestKnown best = Runs.known(far);
    best.by("given").offer(Collections.nCopies(400, far.actions().get(0)));
    Scheduler race = new Scheduler(far, best, Deadline.never(), ticks -> {});
    double most = 16.0 * share;
    race.add(
        "rival",
        Allotment.share(share),
        meter -> {
          meters.add(meter);
          return (Method.Relaxation)
              proofs -> {
                for (int step = 1; step < 400; step++) {
                  meter.spendWork(most / 200);
                  proofs.proveBound(Rational.of(400 - 1600 / (4 + step)));
                }
              };
        });
    race.add(
        "prover",
        meter ->
            (Method.Relaxation)
                proofs -> {
                  while (meter.work() < 1) {
                    meter.spend(1_000_000);
                  }
                  proofs.proveBound(Rational.of(400));
                });
    race.run(1);
    assertThat(best.standing().bound().orElseThrow().method()).isEqualTo("prover");
    // A turn is 1/32 of the work so far.
    assertThat(meters.get(0).work()).isBetween(0.95 * most, 1.05 * most);
  }

  @Test
  void aModelThatSeemsExactGetsMostOfTheWork() {
    addEndless(1);
    scheduler.add(
        "exact",
        Allotment.MODEL,
        meter ->
            new Method.Relaxation() {
              @Override
              public void run(Proofs proofs) {
                while (meter.work() < 1) {
                  meter.spend(1_000_000);
                }
                proofs.offer(List.of(task.actions().get(0), task.actions().get(0)));
                proofs.proveBound(Rational.of(2));
              }

              @Override
              public boolean seemsExact() {
                return true;
              }
            });
    scheduler.run(1);
    assertThat(known.standing().isOptimal()).isTrue();
    assertThat(meters.get(0).work()).isBetween(0.01, 0.1);
  }

  @Test
  void aLargerModelWaitsWhileTheOneThatItContainsMakesHeadway() {
    Task far = TaskBuilder.init("x = 0").action("step", "", "x += 1").goal("x >= 400");
    Scheduler models = new Scheduler(far, Runs.known(far), Deadline.never(), ticks -> {});
    models.add(
        "small",
        Allotment.MODEL,
        meter ->
            (Method.Relaxation)
                proofs -> {
                  proofs.offer(Collections.nCopies(400, far.actions().get(0)));
                  for (int bound = 1; bound <= 400; bound++) {
                    meter.spend(1_000_000);
                    proofs.proveBound(Rational.of(bound));
                  }
                });
    models.add(
        "large",
        Allotment.strengthening("small"),
        meter -> {
          meters.add(meter);
          return (Method.Relaxation) proofs -> workUntilDone(meter, proofs);
        });
    models.run(1);
    assertThat(meters.stream().mapToDouble(WorkMeter::work).sum()).isLessThan(0.1);
  }

  @Test
  void aStepThatCannotBePausedWaitsUntilTheOthersHaveHadAsMuch() {
    scheduler.add(
        "huge",
        meter ->
            (Method.Restriction)
                plans -> {
                  meter.reserve(1000);
                  throw new AssertionError("the step was allowed");
                });
    addProver(1);
    scheduler.run(1);
    assertThat(known.standing().isOptimal()).isTrue();
  }

  @Test
  void aMethodThatFillsTheMemoryLeavesTheOthersRunning() {
    scheduler.add(
        "hungry",
        meter -> {
          throw new OutOfMemoryError();
        });
    addProver(1);
    scheduler.run(1);
    assertThat(known.standing().isOptimal()).isTrue();
    assertThat(known.lackedMemory()).isTrue();
  }

  @Test
  void aFaultInOneMethodEndsTheRun() {
    addEndless(1);
    scheduler.add(
        "faulty",
        meter -> {
          throw new IllegalStateException("broken");
        });
    assertThatThrownBy(() -> scheduler.run(2)).hasMessage("broken");
  }
}
