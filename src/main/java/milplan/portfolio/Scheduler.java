package milplan.portfolio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.LongConsumer;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.method.Method;
import milplan.proof.BestKnown;
import milplan.proof.Standing;
import milplan.task.GroundTask;
import org.jspecify.annotations.Nullable;

/**
 * Shares the work between methods by weighted fair queueing. Each method has a thread, which stops
 * at its meter whenever its turn is over. The one that would have done least work after its next
 * step, in proportion to its weight, goes on. With one turn at a time, the order depends on counted
 * work alone.
 */
final class Scheduler {
  /** What a weight is multiplied by for each of the two signs of promise. */
  private static final int BONUS = 4;

  /** The first bound of a large exact model takes so many trials. */
  private static final int TRIALS_OF_EXACT_MODEL = 10;

  /** A method starts later by this many units of work for each earlier one that has not ended. */
  private static final double START_GAP = 0.03;

  /** A turn lasts this many ticks, or this part of the method's work so far if that is more. */
  private static final long LEAST_TURN = 5_000_000;

  private static final int TURNS_PER_DOUBLING = 32;

  /** The ticks, of all methods together, between two reports of which one is at work. */
  private static final long ANNOUNCING_GAP = 200_000_000;

  /** The native solvers recurse on the stack of the thread that calls them. */
  private static final long STACK_BYTES = 8 << 20;

  /** A method and its thread. */
  private final class Job {
    final WorkMeter meter = new WorkMeter(deadline, this::await);
    final Semaphore turn = new Semaphore(0);
    final Thread thread;
    final Gains gains;
    final Allotment allotment;

    volatile boolean isRestriction;
    volatile Method.@Nullable Relaxation relaxation;

    /** The reading that it waits to reach, and the one at which its turn is over. */
    long due;

    long turnEnd = LEAST_TURN;
    long reported;
    boolean started;
    volatile boolean ended;

    Job(String name, Allotment allotment, Function<WorkMeter, Method> factory) {
      this.allotment = allotment;
      gains = new Gains(name, task, known, meter);
      thread = new Thread(null, () -> work(factory), name, STACK_BYTES);
      thread.setDaemon(true);
    }

    private void work(Function<WorkMeter, Method> factory) {
      try {
        Method method = factory.apply(meter);
        isRestriction = method instanceof Method.Restriction;
        relaxation = method instanceof Method.Relaxation it ? it : null;
        Method.run(method, gains);
      } catch (OutOfMemoryError full) {
        // What it has published stands, and the others go on in the memory that it leaves.
        gains.noteFullMemory();
      } catch (RuntimeException | Error thrown) {
        fail(thrown);
      } finally {
        relaxation = null;
        ended = true;
        finish();
      }
    }

    private void await(long reading) {
      whole.accept(Math.max(0, reading - reported));
      reported = Math.max(reported, reading);
      if (reading >= turnEnd || known.isDone()) {
        requeue(this, reading);
        turn.acquireUninterruptibly();
        turnEnd = meter.ticks() + Math.max(LEAST_TURN, meter.ticks() / TURNS_PER_DOUBLING);
      }
    }
  }

  private final GroundTask task;
  private final LongConsumer whole;
  private final BestKnown known;
  private final Deadline deadline;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Job> waiting = new ArrayList<>();
  private int running;
  private long nextAnnouncement;
  private @Nullable Throwable failure;

  /**
   * The scheduler cancels this deadline, which the methods obey, once the run is done.
   *
   * @param whole is told the ticks of all methods as they are spent, and may hold them back
   */
  Scheduler(GroundTask task, BestKnown known, Deadline deadline, LongConsumer whole) {
    this.whole = whole;
    this.task = task;
    this.known = known;
    this.deadline = deadline;
  }

  /** The method is made in its own first turn, so that its set-up counts as its work. */
  void add(String name, Function<WorkMeter, Method> factory) {
    add(name, Allotment.USUAL, factory);
  }

  void add(String name, Allotment allotment, Function<WorkMeter, Method> factory) {
    jobs.add(new Job(name, allotment, factory));
  }

  /** Lets so many methods work at once, until all have ended. */
  synchronized void run(int threads) {
    waiting.addAll(jobs);
    for (int turn = 0; turn < Math.min(threads, jobs.size()); turn++) {
      dispatch();
    }
    try {
      while (running > 0) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      deadline.cancel();
      Thread.currentThread().interrupt();
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException fault
        && !(fault instanceof Deadline.Reached && known.isDone())) {
      throw fault;
    }
  }

  private synchronized void requeue(Job job, long reading) {
    job.due = reading;
    waiting.add(job);
    running--;
    dispatch();
  }

  private synchronized void finish() {
    running--;
    dispatch();
    notifyAll();
  }

  /** Gives out one turn. After the deadline a turn serves only to unwind. */
  private void dispatch() {
    if (known.isDone()) {
      deadline.cancel();
    }
    if (deadline.isReached()) {
      waiting.removeIf(job -> !job.started);
    }
    if (waiting.isEmpty()) {
      return;
    }
    Job next =
        Collections.min(
            waiting,
            Comparator.comparingLong(
                job ->
                    (job.started ? job.due : startOf(job)) / job.allotment.share() / weight(job)));
    waiting.remove(next);
    running++;
    announce(next);
    if (next.started) {
      next.turn.release();
    } else {
      next.started = true;
      start(next);
    }
  }

  private long startOf(Job job) {
    long earlier =
        jobs.stream().takeWhile(other -> other != job).filter(other -> !other.ended).count();
    return WorkMeter.ticksIn(START_GAP * (double) earlier);
  }

  private void start(Job job) {
    try {
      job.thread.start();
    } catch (OutOfMemoryError noRoomForAStack) {
      job.gains.noteFullMemory();
      finish();
    }
  }

  private void announce(Job job) {
    long total = jobs.stream().mapToLong(each -> each.due).sum();
    if (total >= nextAnnouncement && !deadline.isReached()) {
      nextAnnouncement = total + ANNOUNCING_GAP;
      try {
        job.gains.announce(OptionalInt.empty());
      } catch (RuntimeException | Error fromListener) {
        fail(fromListener);
      }
    }
  }

  /** A method is weighed by what it has gained, but plans come first. */
  private int weight(Job job) {
    boolean hasPlan = known.standing().plan().isPresent();
    if (isSettling(job)) {
      return BONUS * BONUS * BONUS;
    }
    boolean isOnTrial =
        weaker(job).filter(Scheduler::isMakingHeadway).isEmpty()
            && (job.isRestriction || jobs.stream().noneMatch(Scheduler::isSettling));
    // In a large task, the long set-ups of the models must not keep the first plan waiting.
    boolean isNew =
        (hasPlan || !job.allotment.isModel())
            ? job.gains.isWithinTrials(1)
            : job.gains.isJustBegun();
    boolean hasGained =
        (isOnTrial && isNew) || job.gains.areRecent() || (job.isRestriction && gainsMost(job));
    boolean mayLead =
        !job.isRestriction
            && ((isOnTrial && job.gains.isWithinTrials(job.allotment.trials()))
                || job.gains.mayLead()
                || inheritsLead(job));
    int earned = (hasGained ? BONUS : 1) * (mayLead ? BONUS : 1);
    return hasPlan ? earned : Math.max(job.allotment.priority(), earned);
  }

  /** Whether its model seems exact, and no other method's bound has left it behind. */
  private static boolean isSettling(Job job) {
    Method.Relaxation relaxation = job.relaxation;
    return relaxation != null
        && relaxation.seemsExact()
        && (job.gains.isWithinTrials(TRIALS_OF_EXACT_MODEL) || job.gains.mayLead());
  }

  /** The method whose model is contained in this one's. */
  private Optional<Job> weaker(Job job) {
    return job.allotment
        .weaker()
        .flatMap(
            name -> jobs.stream().filter(other -> other.thread.getName().equals(name)).findAny());
  }

  /** While it is, a larger model would only go the same way more slowly. */
  private static boolean isMakingHeadway(Job job) {
    return !job.ended && (job.gains.isWithinTrials(1) || job.gains.isRising());
  }

  /** A better plan is worth having even where the gap is too wide for any gain to count. */
  private boolean gainsMost(Job job) {
    double rate = job.gains.recentRate();
    return rate > 0
        && jobs.stream().noneMatch(other -> !other.ended && other.gains.recentRate() > rate);
  }

  /** Whether a weaker model has proved the run's bound, and has ended or stalled. */
  private boolean inheritsLead(Job job) {
    return job.allotment.weaker().equals(known.standing().bound().map(Standing.Bound::method))
        && weaker(job)
            .filter(
                other -> other.ended || !(other.gains.isWithinTrials(1) || other.gains.areRecent()))
            .isPresent();
  }

  /** The first fault stops every thread, and outranks the timeouts that this causes. */
  private synchronized void fail(Throwable thrown) {
    if (failure == null || failure instanceof Deadline.Reached) {
      failure = thrown;
    }
    deadline.cancel();
  }
}
