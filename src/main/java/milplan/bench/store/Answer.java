package milplan.bench.store;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a planner said of a task, after the replay of its plan.
 *
 * @param cost the replayed cost; present exactly if there is a valid plan
 * @param bound no plan is claimed to be better; the cost itself for an optimum
 * @param maximize whether higher costs are the better ones
 * @param foundBy the method that found the plan
 * @param proof the method that proved the bound or the status
 * @param note why there is no better answer
 */
public record Answer(
    Status status,
    @Nullable BigDecimal cost,
    @Nullable BigDecimal bound,
    boolean maximize,
    @Nullable Integer planLength,
    @Nullable String foundBy,
    @Nullable String proof,
    @Nullable String note) {
  public static Answer none(Status status, String note) {
    return new Answer(status, null, null, false, null, null, null, note);
  }

  /** The distance from the bound to the cost, as a share of the larger of their magnitudes. */
  public OptionalDouble gap() {
    if (cost == null || bound == null) {
      return OptionalDouble.empty();
    }
    double scale = cost.abs().max(bound.abs()).doubleValue();
    return OptionalDouble.of(scale == 0 ? 0 : cost.subtract(bound).abs().doubleValue() / scale);
  }
}
