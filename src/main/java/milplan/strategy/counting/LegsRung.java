package milplan.strategy.counting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import milplan.analysis.Places;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Legs;
import milplan.encoding.counts.Scope;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.strategy.Settings;
import org.jspecify.annotations.Nullable;

/** Counts what is done after each of a plan's first moves apart, for more and more moves. */
public final class LegsRung implements Rung.Relaxation {
  /** Counts over all segments, beyond which the solvers get nowhere. */
  private static final int MOST_COUNTS = 6_000;

  private static final int FIRST_MOVES = 4;
  private static final int MOST_MOVES = 1_000;

  private final Workshop shop;
  private final Cuts cuts = new Cuts();
  private @Nullable Legs legs;
  private @Nullable Refinement refinement;

  public LegsRung(Scope everything, Settings settings) {
    shop = new Workshop(everything, settings);
  }

  @Override
  public Method method() {
    return Method.LEGS;
  }

  @Override
  public Report advance(Proofs proofs, double work) {
    shop.beginSlice(work);
    while (refinement == null || refinement.advance(proofs) == Refinement.End.STUCK) {
      Legs next =
          Places.busiest(shop.task(), shop.everything().mutexes())
              .flatMap(this::moreLegs)
              .orElse(null);
      if (next == null) {
        return shop.report(true);
      }
      legs = next;
      refinement =
          new Refinement(
              shop,
              Method.LEGS,
              cuts,
              !next.hasTail(),
              scope -> Optional.of(new CountsModel(scope, List.of(), next, cuts)));
    }
    return shop.report(false);
  }

  /** Every leg at once where the moves come to an end, and otherwise half as many again. */
  private Optional<Legs> moreLegs(Places places) {
    if (legs != null) {
      return legs.hasTail()
          ? Optional.of(new Legs(places, legs.segments() * 3 / 2)).filter(this::isSmall)
          : Optional.empty();
    }
    return Optional.of(new Legs(places, MOST_MOVES))
        .filter(all -> !all.hasTail() && isSmall(all))
        .or(() -> Optional.of(new Legs(places, FIRST_MOVES)).filter(this::isSmall));
  }

  private boolean isSmall(Legs candidate) {
    return IntStream.range(0, candidate.segments())
            .mapToLong(
                segment ->
                    shop.task().actions().stream()
                        .filter(action -> candidate.allows(segment, action))
                        .count())
            .sum()
        <= MOST_COUNTS;
  }
}
