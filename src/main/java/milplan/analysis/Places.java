package milplan.analysis;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;

/**
 * A mutex group that most actions depend on, such as a vehicle's position or the time of day. A
 * move is an action that writes one of its facts.
 */
public final class Places {
  private final Task task;
  private final BitSet facts = new BitSet();
  private final BitSet moves = new BitSet();

  public Places(Task task, List<Integer> group) {
    this.task = task;
    group.forEach(facts::set);
    for (Action action : task.actions()) {
      moves.set(action.id(), Footprint.writtenBy(action).facts().anyMatch(facts::get));
    }
  }

  /** The group that the most other actions need, if it is needed by at least half of them. */
  public static Optional<Places> busiest(Task task, MutexGroups mutexes) {
    int[] needed = new int[task.facts().size()];
    for (Action action : task.actions()) {
      Footprint.of(action.precondition()).facts().forEach(fact -> needed[fact]++);
    }
    return mutexes.groups().stream()
        .max(Comparator.comparingInt(group -> group.stream().mapToInt(fact -> needed[fact]).sum()))
        .map(group -> new Places(task, group))
        .filter(Places::governsMostActions);
  }

  private boolean governsMostActions() {
    List<Action> others = task.actions().stream().filter(action -> !isMove(action)).toList();
    return 2 * others.stream().filter(action -> of(action).isPresent()).count() > others.size();
  }

  public boolean isMove(Action action) {
    return moves.get(action.id());
  }

  public List<Action> moves() {
    return moves.stream().mapToObj(task.actions()::get).toList();
  }

  /** The place that the action requires. */
  public OptionalInt of(Action action) {
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal literal
          && literal.positive()
          && facts.get(literal.fact())) {
        return OptionalInt.of(literal.fact());
      }
    }
    return OptionalInt.empty();
  }

  public BitSet start() {
    BitSet start = task.initial().trueFacts();
    start.and(facts);
    return start;
  }

  /** Whether the action may apply where no place but these can be true. */
  public boolean allows(BitSet possible, Action action) {
    return of(action).stream().allMatch(possible::get);
  }

  public boolean canMove(BitSet possible) {
    return moves().stream().anyMatch(move -> allows(possible, move));
  }

  /** The places that can be true after exactly one more move. */
  public BitSet after(BitSet possible) {
    BitSet next = new BitSet();
    for (Action move : moves()) {
      if (allows(possible, move)) {
        move.effects().forEach(effect -> effect.adds().forEach(next::set));
        if (of(move).stream().noneMatch(move.effect().deletes()::contains)) {
          next.or(possible);
        }
      }
    }
    next.and(facts);
    return next;
  }
}
