package milplan.counting.cut;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import milplan.counting.CountsModel;
import milplan.counting.FirstUses;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * A carrier fetches before it delivers. An action in the second region has a need, which is a
 * member of a set of needs that start false. Take the first action that achieves a member. The
 * carrier enters the first region before it, unless it applies outside. The carrier enters the
 * second region after it, unless it applies there. These are two moves, even where one would enter
 * both regions.
 *
 * @param first a region in which the carrier does not start; it may be empty
 */
record Delivery(
    Carrier carrier,
    Condition need,
    Set<Condition> members,
    BitSet first,
    Action user,
    BitSet second)
    implements Cut {
  @Override
  public Optional<Linear> slackIn(CountsModel counts) {
    return counts
        .firstUses()
        .open()
        .find(need)
        .filter(
            id ->
                members.contains(need)
                    && counts.firstUses().open().needs().ofAction(user.id()).contains((int) id)
                    && carrier.isInside(user, second)
                    && !carrier.startsIn(first, counts.scope().task()))
        .map(id -> slack(counts, id));
  }

  private Linear slack(CountsModel counts, int id) {
    FirstUses firstUses = counts.firstUses();
    Linear.Builder slack =
        Linear.builder().add(firstUses.used(user).negate()).add(firstUses.reached(id).negate());
    Set<Action> entries = carrier.entries(first, counts);
    entries.addAll(carrier.entries(second, counts));
    entries.forEach(entry -> slack.add(counts.count(entry)));
    for (Action achiever : firstUses.open().achievers(firstUses.open().among(members))) {
      counts.scope().meter().spend(400);
      int spared =
          (carrier.isInside(achiever, first) ? 0 : 1)
              + (carrier.mayBeInside(achiever, second) ? 1 : 0);
      slack.add(firstUses.asAchiever(achiever), Rational.of(spared));
    }
    return slack.build();
  }
}
