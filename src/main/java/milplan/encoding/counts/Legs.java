package milplan.encoding.counts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import milplan.analysis.Places;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.task.Action;

/**
 * Cuts a plan just before each of its first moves. A leg is one move and what is done at the place
 * that it leads to; the last segment holds the last of those moves and everything after it.
 */
public final class Legs implements Division {
  private final Places places;

  /** For each segment, where the plan may be once its opening move is made. */
  private final List<BitSet> whereabouts;

  /** Whether plans with more moves than cuts may exist. */
  private final boolean hasTail;

  public Legs(Places places, int mostMoves) {
    this.places = places;
    whereabouts = new ArrayList<>(List.of(places.start()));
    BitSet next = places.after(places.start());
    boolean moving = places.canMove(places.start());
    while (moving && whereabouts.size() <= mostMoves) {
      whereabouts.add(next);
      moving = places.canMove(next);
      next = places.after(next);
    }
    hasTail = moving;
  }

  public boolean hasTail() {
    return hasTail;
  }

  @Override
  public int segments() {
    return whereabouts.size();
  }

  private boolean isTail(int segment) {
    return hasTail && segment == segments() - 1;
  }

  @Override
  public boolean allows(int segment, Action action) {
    if (isTail(segment)) {
      return true;
    }
    return places.isMove(action)
        ? segment > 0 && places.allows(whereabouts.get(segment - 1), action)
        : places.allows(whereabouts.get(segment), action);
  }

  @Override
  public List<Map<Action, Linear>> constrain(Model model, Scope scope, List<Segment> segments) {
    List<Map<Action, Linear>> openings = new ArrayList<>();
    Linear begun = Linear.ONE;
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      if (index > 0) {
        Map<Action, Linear> moves = openingMoves(model, index, segment);
        Linear moved = Linear.sum(moves.values());
        model.atMost(moved, begun, () -> "moves_in_order");
        openings.add(moves);
        begun = moved;
      }
      List<Action> stays = new ArrayList<>();
      for (Action action : scope.task().actions()) {
        if (isTail(index)) {
          segment.onlyIf(action, begun);
        } else if (!places.isMove(action) && !segment.count(action).isZero()) {
          OptionalInt place = places.of(action);
          segment.onlyIf(action, begun);
          place.ifPresent(fact -> segment.onlyIf(action, segment.end().facts().get(fact)));
          stays.add(action);
        }
      }
      segment.endWith(stays);
    }
    return openings;
  }

  private Map<Action, Linear> openingMoves(Model model, int index, Segment segment) {
    Map<Action, Linear> moves = new LinkedHashMap<>();
    for (Action move : places.moves()) {
      if (places.allows(whereabouts.get(index - 1), move)) {
        Linear chosen = model.binary(() -> "at_cut" + move);
        model.within(
            segment.count(move).minus(chosen),
            isTail(index) ? Interval.NON_NEGATIVE : Interval.ZERO,
            () -> "opens_segment");
        moves.put(move, chosen);
      }
    }
    return moves;
  }
}
