package milplan.counting.conflict;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Action;

/** No plan stays within all the limits and also meets all the demands. */
public record Conflict(Set<Quota> limits, Set<Quota> demands) {
  private static final int FEW_QUOTAS = 2;

  /** So many applications of these actions, all together. */
  public record Quota(List<Action> actions, long times) {
    Linear total(Function<Action, Linear> count) {
      return Linear.sum(actions.stream().map(count).toList());
    }
  }

  /** Whether it leaves few ways out. */
  public boolean isShort() {
    return limits.size() + demands.size() <= FEW_QUOTAS;
  }

  /** Makes the counts of a whole plan exceed a limit or miss a demand. */
  public void addRows(Model model, Scope scope, Function<Action, Linear> count) {
    boolean isChoice = limits.size() + demands.size() > 1;
    List<Linear> ways = new ArrayList<>();
    for (Quota limit : limits) {
      Linear exceeds = isChoice ? model.binary(() -> "exceeds") : Linear.ONE;
      model.atLeast(
          limit.total(count), exceeds.times(Rational.of(limit.times + 1)), () -> "exceeds_limit");
      ways.add(exceeds);
    }
    for (Quota demand : demands) {
      Linear meets = isChoice ? model.binary(() -> "meets") : Linear.ZERO;
      Rational most = Rational.of(demand.times - 1);
      Linear excess = demand.total(count).plus(most.negate());
      Rational cap = isChoice ? scope.count(demand.actions).upper() : most;
      if (cap == null) {
        model.guard(meets, excess);
      } else {
        model.atMost(
            excess, meets.times(cap.minus(most).max(Rational.ZERO)), () -> "misses_demand");
      }
      ways.add(Linear.ONE.minus(meets));
    }
    model.atLeast(Linear.sum(ways), Linear.ONE, () -> "conflict");
  }
}
