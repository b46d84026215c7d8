package milplan.counting.cut;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Needs;
import milplan.counting.CountsModel;
import milplan.counting.FirstUses;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * If the target is reached, some member of a set of needs that holds it is reached first. That is
 * the work of actions that have none of them.
 *
 * @param counted the actions, by id, that are weighed by how much of a deficit they make up. Of the
 *     others, one use is taken to be enough.
 */
record Landmark(Condition target, Set<Condition> members, BitSet counted) implements Cut {
  /** Weights are rounded up to multiples of one in so many, which keeps a row's numbers small. */
  private static final Rational PARTS = Rational.of(2520);

  @Override
  public Optional<Linear> slackIn(CountsModel counts) {
    FirstUses firstUses = counts.firstUses();
    BitSet set = firstUses.open().among(members);
    return firstUses
        .open()
        .find(target)
        .filter(set::get)
        .map(need -> entries(counts, set).minus(firstUses.reached(need)));
  }

  private Linear entries(CountsModel counts, BitSet set) {
    FirstUses firstUses = counts.firstUses();
    Map<Action, Rational> shares = new LinkedHashMap<>();
    for (Needs.Gain gain : firstUses.open().gainsFromOutside(set)) {
      shares.merge(firstUses.open().action(gain), firstUses.open().share(gain), Rational::max);
    }
    Linear.Builder entries = Linear.builder();
    shares.forEach(
        (action, share) -> {
          if (counted.get(action.id())) {
            entries.add(counts.count(action), share.times(PARTS).ceil().dividedBy(PARTS));
          } else {
            entries.add(firstUses.asAchiever(action));
          }
        });
    return entries.build();
  }
}
