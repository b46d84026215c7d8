package milplan.search.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import milplan.analysis.MutexGroups;
import milplan.task.Task;

/** Disjoint mutex groups. A pattern that has one fact of a group is to have them all. */
public final class Companions {
  /** By fact. */
  private final BitSet[] companions;

  /** A fact in two groups goes to the one that the goal names, or the smaller. */
  public Companions(Task task) {
    VariableSet goal = VariableSet.readBy(task.goal());
    List<List<Integer>> groups = new ArrayList<>(MutexGroups.of(task).groups());
    groups.sort(
        Comparator.comparing((List<Integer> group) -> group.stream().noneMatch(goal.facts()::get))
            .thenComparingInt(List::size));
    IntStream.range(0, task.facts().size()).forEach(fact -> groups.add(List.of(fact)));
    companions = new BitSet[task.facts().size()];
    for (List<Integer> group : groups) {
      BitSet own = new BitSet();
      group.stream().filter(fact -> companions[fact] == null).forEach(own::set);
      own.stream().forEach(fact -> companions[fact] = own);
    }
  }

  /** The variables, and the companions of their facts. */
  public VariableSet addedTo(VariableSet variables) {
    VariableSet all = variables.with(VariableSet.none());
    variables.facts().stream().forEach(fact -> all.facts().or(companions[fact]));
    return all;
  }
}
