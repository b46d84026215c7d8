package milplan.counting.sequence;

import milplan.limit.WorkMeter;
import milplan.proof.Plans;
import milplan.search.agenda.Repair;
import milplan.search.space.Compilation;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * Turns counts that have no order into a plan that is near them. The work shrinks while that does
 * not pay.
 */
public final class CountRepair {

  private final Task task;
  private final WorkMeter meter;
  private final Allowance allowance;
  private @Nullable Repair repair;
  private boolean applies = true;

  public CountRepair(Task task, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    allowance = new Allowance(meter, 1, 0);
  }

  /** Offers a plan, if it finds one with about this much work. */
  public void offer(long[] counts, double work, Plans plans) {
    if (applies && allowance.earn(work)) {
      allowance.spend(plans, allowed -> attempt(counts, allowed, plans));
    }
  }

  private void attempt(long[] counts, double work, Plans plans) {
    try {
      if (repair == null) {
        repair = Compilation.of(task, meter).priced().map(Repair::new).orElse(null);
        applies = repair != null;
      }
      if (repair != null) {
        repair.of(counts, meter.after(work)).ifPresent(plans::offer);
      }
    } catch (ArithmeticException overflow) {
      applies = false;
    }
  }
}
