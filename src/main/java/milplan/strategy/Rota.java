package milplan.strategy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import milplan.limit.Deadline;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.proof.Standing;
import org.jspecify.annotations.Nullable;

/**
 * Shares the work between rungs. The one that has had least goes next, with a slice as large as all
 * it has had; work that improved the plan or the bound counts for less. With one thread the order
 * depends on deterministic work alone.
 */
final class Rota {
  private static final double FIRST_SLICE = 0.2;

  /** What a unit of work is charged at while the rung holds the best bound, or the best plan. */
  private static final double LEADER_RATE = 0.35;

  /** A rung's place in the rota; a higher rate gives it less of the work. */
  record Entry(Rung rung, double rate) {}

  private static final class Turn {
    final Entry entry;
    double spent;
    boolean running;

    Turn(Entry entry) {
      this.entry = entry;
    }
  }

  private final List<Turn> turns = new ArrayList<>();
  private final Proofs proofs;
  private final Deadline deadline;
  private @Nullable Throwable failure;

  /** The rota cancels this deadline, which the rungs obey, once the run is done. */
  Rota(List<Entry> entries, Proofs proofs, Deadline deadline) {
    entries.forEach(entry -> turns.add(new Turn(entry)));
    this.proofs = proofs;
    this.deadline = deadline;
  }

  void run(int threads) {
    List<Thread> helpers = new ArrayList<>();
    for (int index = 1; index < Math.min(threads, turns.size()); index++) {
      Thread helper = new Thread(this::work, "rung-" + index);
      helper.setDaemon(true);
      helpers.add(helper);
    }
    helpers.forEach(Thread::start);
    work();
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException interrupted) {
      deadline.cancel();
      Thread.currentThread().interrupt();
    }
    rethrowFailure();
  }

  private void work() {
    try {
      for (Turn turn = take(); turn != null; turn = take()) {
        Rung rung = turn.entry.rung;
        double slice = Math.max(FIRST_SLICE, turn.spent);
        proofs.announce(rung.method(), OptionalInt.empty());
        Rung.Report report =
            rung instanceof Rung.Relaxation relaxation
                ? relaxation.advance(proofs, slice)
                : ((Rung.Restriction) rung).advance(proofs, slice);
        giveBack(turn, report);
      }
      if (proofs.isDone()) {
        deadline.cancel();
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  private synchronized @Nullable Turn take() {
    if (proofs.isDone() || turns.isEmpty()) {
      return null;
    }
    deadline.check();
    Turn next =
        turns.stream()
            .filter(turn -> !turn.running)
            .min(Comparator.comparingDouble(this::charge))
            .orElse(null);
    if (next != null) {
      next.running = true;
    }
    return next;
  }

  private double charge(Turn turn) {
    Standing standing = proofs.standing();
    Method method = turn.entry.rung.method();
    boolean leads = standing.bound().filter(bound -> bound.method() == method).isPresent();
    boolean wanted =
        turn.entry.rung instanceof Rung.Restriction
            && standing.plan().map(plan -> plan.method() == method).orElse(true);
    return turn.spent * turn.entry.rate * (leads || wanted ? LEADER_RATE : 1);
  }

  private synchronized void giveBack(Turn turn, Rung.Report report) {
    turn.running = false;
    turn.spent += Math.max(report.work(), FIRST_SLICE);
    if (report.exhausted()) {
      turns.remove(turn);
    }
  }

  /** The first fault stops every thread, and outranks the timeouts that this causes. */
  private synchronized void fail(Throwable thrown) {
    if (failure == null || failure instanceof Deadline.Reached) {
      failure = thrown;
    }
    deadline.cancel();
  }

  private synchronized void rethrowFailure() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException fault
        && !(fault instanceof Deadline.Reached && proofs.isDone())) {
      throw fault;
    }
  }
}
