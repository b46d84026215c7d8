package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import milplan.math.Rational;

/** Pairs the jobs that give back some of a stock with the jobs that have taken it before. */
public final class Loans {
  /** The second part occurs only after the first, and returns what that took. */
  public record Loan(Jobs.Part take, Jobs.Part give, Rational amount) {}

  private Loans() {}

  /** The loans that raise and lower a side, if nothing else lowers it. */
  public static Optional<List<Loan>> of(Side side, List<Variant> writers, Jobs jobs) {
    return writers.stream().allMatch(writer -> writer.constantChange(side).isPresent())
        ? pair(writers, writer -> writer.constantChange(side).orElseThrow(), jobs)
        : Optional.empty();
  }

  /**
   * The loans of a fact that is a lock: whatever changes its initial truth value requires that, and
   * whatever restores it ends a loan. At most one loan is then open, by induction.
   */
  public static Optional<List<Loan>> ofLock(
      int fact, boolean free, StateVariable variable, Jobs jobs) {
    List<Variant> writers =
        variable.users().stream().filter(user -> user.writes().containsKey(fact)).toList();
    Predicate<Variant> gives = writer -> Objects.equals(writer.writes().get(fact), free);
    return writers.stream().allMatch(it -> gives.test(it) || it.literals().containsKey(fact))
        ? pair(writers, writer -> gives.test(writer) ? Rational.MINUS_ONE : Rational.ONE, jobs)
        : Optional.empty();
  }

  private static Optional<List<Loan>> pair(
      List<Variant> writers, Function<Variant, Rational> taken, Jobs jobs) {
    if (writers.stream().anyMatch(jobs::isRepeatable)) {
      return Optional.empty();
    }
    List<Jobs.Part> parts = jobs.parts(writers, taken);
    List<Jobs.Part> unpaired = new ArrayList<>(parts);
    List<Loan> loans = new ArrayList<>();
    for (Jobs.Part give : parts) {
      Rational amount = taken.apply(give.variants().get(0)).negate();
      if (amount.signum() > 0) {
        List<Jobs.Part> before = jobs.prerequisites(give);
        Optional<Jobs.Part> take =
            unpaired.stream()
                .filter(part -> taken.apply(part.variants().get(0)).equals(amount))
                .filter(
                    it -> before.stream().anyMatch(b -> it.variants().containsAll(b.variants())))
                .findFirst();
        if (take.isEmpty()) {
          return Optional.empty();
        }
        unpaired.remove(take.get());
        loans.add(new Loan(take.get(), give, amount));
      }
    }
    return Optional.of(loans);
  }
}
