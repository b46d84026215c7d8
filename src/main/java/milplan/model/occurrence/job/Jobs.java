package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;

/**
 * A <i>job</i> is a set of variants of which a plan applies at most one, once. Jobs are numbered
 * from 0. A variant that is in no job is <i>repeatable</i>.
 */
public final class Jobs {
  /** Some of one job's variants. */
  public record Part(int job, List<Variant> variants) {}

  /** The variants that leave, or that enter, one strongly connected component of a variable. */
  private record Border(int variable, int component, boolean leaves) {}

  private final List<StateVariable> variables;
  private final List<Part> jobs = new ArrayList<>();
  private final Map<Variant, Integer> numbers = new HashMap<>();
  private final Map<Variant, List<StateVariable>> used = new HashMap<>();
  private final List<Variant> repeatable;

  Jobs(List<Variant> variants, List<StateVariable> variables, WorkMeter meter) {
    this.variables = variables;
    Map<Border, List<Variant>> borders = new LinkedHashMap<>();
    List<List<Variant>> exclusive = new ArrayList<>();
    for (int index = 0; index < variables.size(); index++) {
      StateVariable variable = variables.get(index);
      for (Variant user : variable.users()) {
        meter.spend(1000);
        used.computeIfAbsent(user, key -> new ArrayList<>()).add(variable);
        if (!variable.after(List.of(user)).intersects(variable.entries(List.of(user)))) {
          exclusive.add(List.of(user));
          for (Border border : borders(index, user)) {
            borders.computeIfAbsent(border, key -> new ArrayList<>()).add(user);
          }
        }
      }
    }
    exclusive.addAll(borders.values());
    exclusive.sort(Comparator.comparingInt(set -> -set.size()));
    for (List<Variant> set : exclusive) {
      List<Variant> rest = set.stream().filter(this::isRepeatable).toList();
      if (!rest.isEmpty()) {
        rest.forEach(variant -> numbers.put(variant, jobs.size()));
        jobs.add(new Part(jobs.size(), rest));
      }
    }
    repeatable = variants.stream().filter(this::isRepeatable).toList();
  }

  /** The borders that a variant crosses whenever it applies, given that it cannot follow itself. */
  private List<Border> borders(int index, Variant variant) {
    StateVariable variable = variables.get(index);
    IntStream exits = variable.transitions(variant).stream().mapToInt(it -> it.exit());
    int[] to = exits.map(variable::component).distinct().toArray();
    int[] from =
        variable.entries(List.of(variant)).stream().map(variable::component).distinct().toArray();
    List<Border> borders = new ArrayList<>();
    if (from.length == 1) {
      borders.add(new Border(index, from[0], true));
    }
    if (to.length == 1) {
      borders.add(new Border(index, to[0], false));
    }
    return borders;
  }

  /** Each job as a whole. */
  public List<Part> all() {
    return jobs;
  }

  public int size() {
    return jobs.size();
  }

  /** The variants of all jobs. */
  public List<Variant> occurrences() {
    return jobs.stream().flatMap(job -> job.variants.stream()).toList();
  }

  public List<Variant> repeatable() {
    return repeatable;
  }

  public boolean isRepeatable(Variant variant) {
    return !numbers.containsKey(variant);
  }

  public int of(Variant variant) {
    return Objects.requireNonNull(numbers.get(variant));
  }

  public boolean isWhole(Part part) {
    return part.variants.size() == jobs.get(part.job).variants.size();
  }

  /** Those of the variants that are in jobs, by job. */
  public List<Part> parts(Collection<Variant> variants) {
    return parts(variants, variant -> true);
  }

  /** The same, where the variants of a part also agree in a key. */
  public List<Part> parts(Collection<Variant> variants, Function<Variant, ?> key) {
    Map<List<?>, List<Variant>> parts = new LinkedHashMap<>();
    for (Variant variant : variants) {
      if (!isRepeatable(variant)) {
        parts
            .computeIfAbsent(List.of(of(variant), key.apply(variant)), it -> new ArrayList<>())
            .add(variant);
      }
    }
    return parts.values().stream().map(part -> new Part(of(part.get(0)), part)).toList();
  }

  public List<StateVariable> variables() {
    return variables;
  }

  /** The variables that the variant reads or writes. */
  public List<StateVariable> variables(Variant variant) {
    return used.getOrDefault(variant, List.of());
  }

  /** False if the variant requires a value that a variable never has. */
  boolean mayApply(Variant variant) {
    return variables(variant).stream().noneMatch(it -> it.transitions(variant).isEmpty());
  }

  /** Whether only jobs change the variable, and never back to a value that it has left. */
  public boolean isOneWay(StateVariable variable) {
    return variable.users().stream().noneMatch(it -> isRepeatable(it) && variable.isChangedBy(it))
        && variable.isAcyclic();
  }

  /** The one part that can lead the variable into these values, if it starts outside them. */
  Optional<Part> soleAchiever(StateVariable variable, BitSet values) {
    if (values.get(variable.initial())) {
      return Optional.empty();
    }
    List<Variant> achievers = variable.achievers(values);
    List<Part> parts = parts(achievers);
    return parts.size() == 1 && achievers.stream().noneMatch(this::isRepeatable)
        ? Optional.of(parts.get(0))
        : Optional.empty();
  }

  /** Parts that have occurred before whenever this one occurs. */
  List<Part> prerequisites(Part part) {
    return variables(part.variants.get(0)).stream()
        .flatMap(variable -> soleAchiever(variable, variable.entries(part.variants)).stream())
        .toList();
  }
}
