package milplan.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import milplan.limit.WorkMeter;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.Task;

/** Random small changes to a plan. A sibling is an action that differs in one argument. */
final class PlanEdits {
  /** The most steps that are moved or deleted together. */
  private static final int LONGEST_BLOCK = 6;

  /** An edit of every step takes this many ticks for each. */
  private static final long TICKS_PER_RENAMING = 150;

  private final Task task;
  private final SoftPlan plan;
  private final IntList old;
  private final Random random;
  private final WorkMeter meter;
  private final Map<Name, Integer> ids = new HashMap<>();

  /** By a name with one argument blanked, the actions that fit it. */
  private final Map<Name, IntList> siblings = new HashMap<>();

  /** By a place in a state, the actions that may change it, in order. */
  private final List<IntArrayList> writers = new ArrayList<>();

  PlanEdits(Task task, SoftTask soft, SoftPlan plan, IntList old, Random random, WorkMeter meter) {
    this.task = task;
    this.plan = plan;
    this.old = old;
    this.random = random;
    this.meter = meter;
    for (int variable = 0; variable < soft.width(); variable++) {
      writers.add(new IntArrayList());
    }
    for (Action action : task.actions()) {
      meter.spend(2000);
      if (!action.name().isHelper()) {
        ids.put(action.name(), action.id());
        soft.written(action, variable -> writers.get(variable).add(action.id()));
        for (int i = 0; i < action.name().arguments().size(); i++) {
          siblings
              .computeIfAbsent(blanked(action.name(), i), name -> new IntArrayList())
              .add(action.id());
        }
      }
    }
  }

  /** A copy of the plan's steps after one edit, which may have changed nothing. */
  IntArrayList next() {
    IntArrayList steps = new IntArrayList(plan.steps());
    IntList culprits = random.nextBoolean() ? plan.culprits(random) : IntList.of();
    IntList suspects = culprits.isEmpty() ? culprits : writers.get(any(culprits));
    int kind = random.nextInt(20);
    if (kind < 4 || steps.isEmpty()) {
      insert(steps, !suspects.isEmpty() ? suspects : kind < 2 ? old : plan.steps());
      return steps;
    }
    int at = position(steps, suspects);
    int end = random.nextInt(3) > 0 ? at + 1 : at + 1 + random.nextInt(LONGEST_BLOCK);
    end = Math.min(end, steps.size());
    if (kind < 6) {
      steps.removeElements(at, end);
    } else if (kind < 11) {
      move(steps, at, end);
    } else if (kind < 13) {
      int other = random.nextInt(steps.size());
      steps.set(at, steps.set(other, steps.getInt(at)));
    } else if (kind < 19) {
      replace(steps, at, sibling(steps.getInt(at)));
    } else {
      exchangeObjects(steps, at);
    }
    return steps;
  }

  /** That of a step which is one of the suspects, if there is such a step. */
  private int position(IntList steps, IntList suspects) {
    int chosen = random.nextInt(steps.size());
    for (int at = 0, seen = 0; at < steps.size() && !suspects.isEmpty(); at++) {
      if (Collections.binarySearch(suspects, steps.getInt(at)) >= 0
          && random.nextInt(++seen) == 0) {
        chosen = at;
      }
    }
    return chosen;
  }

  private void insert(IntList steps, IntList choices) {
    if (!choices.isEmpty()) {
      int action = any(choices);
      int place = plan.placeFor(action, random);
      if (place >= 0) {
        steps.add(place, action);
      }
    }
  }

  private void move(IntList steps, int from, int to) {
    int place =
        random.nextBoolean()
            ? plan.placeFor(steps.getInt(from), random)
            : from + random.nextInt(-2 * LONGEST_BLOCK, 2 * LONGEST_BLOCK + 1);
    IntList block = new IntArrayList(steps.subList(from, to));
    steps.removeElements(from, to);
    place = place > from ? Math.max(from, place - block.size()) : place;
    steps.addAll(Math.max(0, Math.min(place, steps.size())), block);
  }

  private void replace(IntList steps, int at, int action) {
    int place = plan.admits(action, at) ? at : plan.placeFor(action, random);
    if (place >= 0) {
      steps.removeInt(at);
      steps.add(place > at ? place - 1 : place, action);
    }
  }

  /** Lets two objects change roles: those in which a step and one of its siblings differ. */
  private void exchangeObjects(IntList steps, int at) {
    List<String> own = name(steps.getInt(at)).arguments();
    List<String> others = name(sibling(steps.getInt(at))).arguments();
    int i = Arrays.mismatch(own.toArray(), others.toArray());
    if (i >= 0) {
      Map<String, String> exchange = Map.of(own.get(i), others.get(i), others.get(i), own.get(i));
      meter.spend(TICKS_PER_RENAMING * steps.size());
      for (int step = 0; step < steps.size(); step++) {
        Name name = name(steps.getInt(step));
        List<String> arguments = new ArrayList<>(name.arguments());
        arguments.replaceAll(object -> exchange.getOrDefault(object, object));
        steps.set(
            step, (int) ids.getOrDefault(new Name(name.symbol(), arguments), steps.getInt(step)));
      }
    }
  }

  private int sibling(int action) {
    Name name = name(action);
    return name.arguments().isEmpty()
        ? action
        : any(
            Objects.requireNonNull(
                siblings.get(blanked(name, random.nextInt(name.arguments().size())))));
  }

  private static Name blanked(Name name, int position) {
    List<String> arguments = new ArrayList<>(name.arguments());
    arguments.set(position, "");
    return new Name(name.symbol(), arguments);
  }

  private Name name(int action) {
    return task.actions().get(action).name();
  }

  private int any(IntList choices) {
    return choices.getInt(random.nextInt(choices.size()));
  }
}
