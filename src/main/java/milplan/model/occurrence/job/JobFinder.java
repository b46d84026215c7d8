package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.analysis.MutexGroups;
import milplan.limit.WorkMeter;
import milplan.task.Task;

/** Finds the state variables and the jobs of a task. Each helps to find more of the other. */
public final class JobFinder {
  private final Task task;
  private final WorkMeter meter;
  private final List<List<Integer>> groups;

  /** Sets of facts of which a plan adds one, at most once. */
  private final List<List<Integer>> tokens = new ArrayList<>();

  private final BitSet grouped = new BitSet();

  private JobFinder(Task task, MutexGroups mutexes, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    groups = mutexes.groups();
    groups.forEach(group -> group.forEach(grouped::set));
  }

  public static Jobs find(Task task, MutexGroups mutexes, List<Variant> all, WorkMeter meter) {
    JobFinder finder = new JobFinder(task, mutexes, meter);
    Jobs jobs = finder.toFixpoint(all);
    List<Variant> variants = all.stream().filter(jobs::mayApply).toList();
    List<Variant> divided = finder.divided(variants, jobs);
    return divided.equals(all) ? jobs : finder.toFixpoint(divided);
  }

  private Jobs toFixpoint(List<Variant> variants) {
    Jobs jobs;
    do {
      jobs = new Jobs(variants, variables(variants), meter);
    } while (findsTokens(variants, jobs));
    return jobs;
  }

  /** One for each mutex group, each set of tokens and each other fact. */
  private List<StateVariable> variables(List<Variant> variants) {
    Map<Integer, List<Variant>> users = new HashMap<>();
    for (Variant variant : variants) {
      Stream.concat(variant.literals().keySet().stream(), variant.writes().keySet().stream())
          .forEach(fact -> users.computeIfAbsent(fact, key -> new ArrayList<>()).add(variant));
    }
    BiFunction<List<Integer>, Boolean, StateVariable> variable =
        (facts, addedOnce) -> {
          Set<Variant> own = new LinkedHashSet<>();
          facts.forEach(fact -> own.addAll(users.getOrDefault(fact, List.of())));
          return new StateVariable(facts, addedOnce, task.initial(), own, meter);
        };
    List<StateVariable> variables = new ArrayList<>();
    groups.forEach(group -> variables.add(variable.apply(group, false)));
    tokens.forEach(group -> variables.add(variable.apply(group, true)));
    IntStream.range(0, task.facts().size())
        .filter(fact -> !grouped.get(fact))
        .forEach(fact -> variables.add(variable.apply(List.of(fact), false)));
    return variables;
  }

  /**
   * A fact that starts false, that one job adds and that is deleted again is a token. Those of one
   * job and one predicate form a set, if no variant adds two of them.
   */
  private boolean findsTokens(List<Variant> variants, Jobs jobs) {
    BitSet deleted = deleted(variants);
    Map<Integer, List<Variant>> adders = new TreeMap<>();
    for (Variant variant : variants) {
      variant.writes().entrySet().stream()
          .filter(write -> write.getValue() && deleted.get(write.getKey()))
          .forEach(
              it -> adders.computeIfAbsent(it.getKey(), key -> new ArrayList<>()).add(variant));
    }
    Map<List<?>, List<Integer>> candidates = new LinkedHashMap<>();
    adders.forEach(
        (fact, all) -> {
          if (!grouped.get(fact)
              && !task.initial().isTrue(fact)
              && all.stream().noneMatch(jobs::isRepeatable)
              && jobs.parts(all).size() == 1) {
            List<?> key = List.of(jobs.of(all.get(0)), task.facts().get(fact).symbol());
            candidates.computeIfAbsent(key, it -> new ArrayList<>()).add(fact);
          }
        });
    for (List<Integer> facts : candidates.values()) {
      List<Variant> all =
          facts.stream().flatMap(fact -> adders.getOrDefault(fact, List.of()).stream()).toList();
      boolean exclusive = all.stream().distinct().count() == all.size();
      tokens.addAll(exclusive ? List.of(facts) : facts.stream().map(List::of).toList());
      facts.forEach(grouped::set);
    }
    return !candidates.isEmpty();
  }

  private static BitSet deleted(List<Variant> variants) {
    BitSet deleted = new BitSet();
    for (Variant variant : variants) {
      variant.writes().entrySet().stream()
          .filter(write -> !write.getValue())
          .forEach(write -> deleted.set(write.getKey()));
    }
    return deleted;
  }

  /**
   * A repeatable variant that adds a fact for good is divided into the application that does so,
   * which belongs to a job, and those that find the fact true.
   */
  private List<Variant> divided(List<Variant> variants, Jobs jobs) {
    BitSet passing = deleted(variants);
    passing.or(task.initial().trueFacts());
    List<Variant> divided = new ArrayList<>();
    for (Variant variant : variants) {
      Optional<Integer> lasting =
          variant.writes().keySet().stream().filter(fact -> !passing.get(fact)).findFirst();
      if (jobs.isRepeatable(variant) && lasting.isPresent()) {
        divided.add(variant.given(lasting.get(), false));
        divided.add(variant.given(lasting.get(), true));
      } else {
        divided.add(variant);
      }
    }
    return divided;
  }
}
