package milplan;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import milplan.Result.Ending;
import milplan.limit.Deadline;
import milplan.pddl.PddlException;

/**
 * Finds an optimal plan for a PDDL 2.1 task.
 *
 * <pre>{@code
 * Planner planner =
 *     new Planner(
 *         Input.file(Path.of("domain.pddl")),
 *         Input.file(Path.of("problem.pddl")),
 *         Options.defaults().withTimeLimit(Duration.ofSeconds(30)));
 * Result result = planner.solve();
 * result.plan().ifPresent(plan -> plan.steps().forEach(System.out::println));
 * }</pre>
 *
 * <p>A planner never prints and never ends its host. Planners share nothing, so several may run at
 * once.
 */
public final class Planner {
  /** How long a run that must end may take to unwind, before it is left to do so on its own. */
  private static final long GRACE_MILLIS = 100;

  /** The native solvers recurse on the stack of the thread that calls them. */
  private static final long STACK_BYTES = 32 << 20;

  /** An explanation counts its work, and takes far less than this unless grounding is slow. */
  private static final Duration EXPLAINING_TIME = Duration.ofSeconds(10);

  private final Input domain;
  private final Input problem;
  private final Options options;
  private final Deadline cancellation = Deadline.never();

  /** A planner for one task. Nothing is read until it is asked to solve. */
  public Planner(Input domain, Input problem, Options options) {
    this.domain = domain;
    this.problem = problem;
    this.options = options;
  }

  /** This release's version, such as {@code 0.1.0}. */
  public static String version() {
    return Objects.requireNonNullElse(
        Planner.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** As {@link #solve(Consumer)}, with nobody listening. */
  public Result solve() {
    return solve(progress -> {});
  }

  /**
   * Plans until there is an answer, a limit is reached, or the run is cancelled or this thread
   * interrupted; then returns the best plan and bound so far. The work is done on a daemon thread.
   * CBC and HiGHS cannot be interrupted, so after a cancellation that thread may outlive this call
   * until their current solve ends.
   *
   * @param listener told of every new activity, better plan and better bound: on the planner's
   *     threads, one call at a time, and never after this method returns. What it throws ends the
   *     run and is thrown from here.
   * @throws InputException if an input cannot be read, is wrong or is unsupported
   */
  public Result solve(Consumer<Progress> listener) {
    Deadline limit = options.timeLimit.map(Deadline::after).orElseGet(Deadline::never);
    ResultRecorder recorder = new ResultRecorder(listener);
    Pipeline pipeline = new Pipeline(domain, problem, options, recorder);
    try {
      Ending ending = await(pipeline::run, limit.remaining());
      Optional<String> refutation = recorder.refutation();
      boolean mayGoOn = !limit.isReached() && !cancellation.isReached();
      if (mayGoOn && ending != Ending.OUT_OF_MEMORY && pipeline.canApproach()) {
        await(pipeline::approach, limit.remaining());
      } else if (mayGoOn && refutation.isPresent()) {
        await(
            deadline -> pipeline.explain(refutation.get(), deadline),
            Collections.min(List.of(limit.remaining(), EXPLAINING_TIME)));
      }
      return recorder.close(ending);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return recorder.close(Ending.CANCELLED);
    }
  }

  /** Does one stage on a thread of its own, and waits until it ends or its deadline is reached. */
  private Ending await(Function<Deadline, Ending> stage, Duration time)
      throws InterruptedException {
    Deadline deadline = Deadline.after(time);
    CountDownLatch wake = new CountDownLatch(1);
    FutureTask<Ending> work =
        new FutureTask<>(() -> stage.apply(deadline)) {
          @Override
          protected void done() {
            wake.countDown();
          }
        };
    Thread worker = new Thread(null, work, "planner", STACK_BYTES);
    worker.setDaemon(true);
    try (Deadline.Registration unused = cancellation.onCancel(deadline::cancel);
        Deadline.Registration alsoUnused = deadline.onCancel(wake::countDown)) {
      worker.start();
      if (!wake.await(deadline.remaining().toNanos(), NANOSECONDS)) {
        deadline.cancel();
      }
      return endingOf(work);
    } catch (InterruptedException interrupted) {
      deadline.cancel();
      throw interrupted;
    }
  }

  /** Makes {@link #solve} return soon, now and in later calls. Any thread may call it. */
  public void cancel() {
    cancellation.cancel();
  }

  private Ending endingOf(Future<Ending> work) throws InterruptedException {
    try {
      return work.get(GRACE_MILLIS, MILLISECONDS);
    } catch (TimeoutException stillBusy) {
      return cutShort();
    } catch (ExecutionException failure) {
      Throwable cause = failure.getCause();
      if (cause instanceof Deadline.Reached) {
        return cutShort();
      } else if (cause instanceof OutOfMemoryError) {
        return Ending.OUT_OF_MEMORY;
      } else if (cause instanceof PddlException errors) {
        throw new InputException(errors);
      } else if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException fault ? fault : new IllegalStateException(failure);
    }
  }

  private Ending cutShort() {
    return cancellation.isReached() ? Ending.CANCELLED : Ending.OUT_OF_TIME;
  }
}
