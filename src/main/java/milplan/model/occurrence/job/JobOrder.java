package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import milplan.limit.WorkMeter;
import milplan.math.Closure;

/** Which jobs are in every plan, and which come first wherever both occur. */
public final class JobOrder {
  /** The most pairs of parts that are compared. */
  private static final int MOST_PAIRS = 200_000;

  /** Where both occur, they do so in this order. */
  public record Pair(Jobs.Part first, Jobs.Part second) {}

  private final Jobs jobs;
  private final BitSet mandatory = new BitSet();
  private final BitSet[] later;
  private final List<Pair> ofParts = new ArrayList<>();
  private long compared;

  public JobOrder(Jobs jobs, Map<Integer, Boolean> goal, WorkMeter meter) {
    this.jobs = jobs;
    later = Closure.empty(jobs.size());
    BitSet[] needed = Closure.empty(jobs.size());
    for (Jobs.Part job : jobs.all()) {
      meter.spend(20_000 + 200L * jobs.size());
      for (Jobs.Part earlier : jobs.prerequisites(job)) {
        needed[job.job()].set(earlier.job());
        later[earlier.job()].set(job.job());
      }
    }
    Closure.close(needed, job -> true);
    for (StateVariable variable : jobs.variables()) {
      jobs.soleAchiever(variable, variable.values(goal))
          .ifPresent(
              achiever -> {
                mandatory.set(achiever.job());
                mandatory.or(needed[achiever.job()]);
              });
      List<Jobs.Part> whole = jobs.parts(variable.users()).stream().filter(jobs::isWhole).toList();
      compare(variable, whole, meter).forEach(it -> later[it.first.job()].set(it.second.job()));
    }
    Closure.close(later, mandatory::get);
    for (StateVariable variable : jobs.variables()) {
      if (jobs.isOneWay(variable)) {
        compare(variable, jobs.parts(variable.users(), variable::transitions), meter).stream()
            .filter(pair -> !precedes(pair.first.job(), pair.second.job()))
            .forEach(ofParts::add);
      }
    }
  }

  /** A part comes first if the variable cannot return to its entries after the other. */
  private List<Pair> compare(StateVariable variable, List<Jobs.Part> parts, WorkMeter meter) {
    compared += (long) parts.size() * parts.size();
    Unsuited.unless(compared <= MOST_PAIRS, "too many jobs share a variable");
    meter.spend(parts.size() * (1000 + 30L * parts.size()));
    List<BitSet> after = parts.stream().map(part -> variable.after(part.variants())).toList();
    List<Pair> pairs = new ArrayList<>();
    for (Jobs.Part first : parts) {
      BitSet entries = variable.entries(first.variants());
      for (int second = 0; second < parts.size(); second++) {
        if (parts.get(second).job() != first.job() && !after.get(second).intersects(entries)) {
          pairs.add(new Pair(first, parts.get(second)));
        }
      }
    }
    return pairs;
  }

  /** Whether the one variant is never applied before the other, which belongs to a job. */
  public boolean isNeverBefore(Variant one, Variant other) {
    if (!jobs.isRepeatable(one)
        && (jobs.of(one) == jobs.of(other) || precedes(jobs.of(other), jobs.of(one)))) {
      return true;
    }
    return jobs.variables(other).stream()
        .anyMatch(it -> !it.after(List.of(one)).intersects(it.entries(List.of(other))));
  }

  public boolean isMandatory(int job) {
    return mandatory.get(job);
  }

  public boolean precedes(int first, int second) {
    return later[first].get(second);
  }

  /** Whether the order of these parts is known wherever they occur. */
  public boolean isChain(List<Jobs.Part> parts) {
    int[] own = parts.stream().mapToInt(Jobs.Part::job).toArray();
    return Arrays.stream(own)
        .allMatch(
            one ->
                Arrays.stream(own)
                    .allMatch(it -> it == one || precedes(one, it) || precedes(it, one)));
  }

  /** About how many sets of jobs a prefix of a plan can have done, by a cover with chains. */
  public double closedSets() {
    List<BitSet> chains = new ArrayList<>();
    for (int next = 0; next < later.length; next++) {
      int job = next;
      chains.stream()
          .filter(chain -> chain.stream().allMatch(it -> precedes(it, job) || precedes(job, it)))
          .findFirst()
          .ifPresentOrElse(chain -> chain.set(job), () -> chains.add(StateVariable.only(job)));
    }
    return chains.stream().mapToDouble(chain -> chain.cardinality() + 1).reduce(1, (a, b) -> a * b);
  }

  /** The jobs that occur in one of these parts in every plan. */
  public BitSet certain(List<Jobs.Part> parts) {
    BitSet certain = new BitSet();
    parts.stream().filter(jobs::isWhole).forEach(part -> certain.set(part.job()));
    certain.and(mandatory);
    return certain;
  }

  /** The jobs that come after one of the given jobs that itself comes after this one. */
  public BitSet beyond(int job, BitSet between) {
    BitSet beyond = new BitSet();
    between.stream().filter(later[job]::get).forEach(middle -> beyond.or(later[middle]));
    return beyond;
  }

  /** Enough of the ordered pairs among these parts, one of each job, to imply the others. */
  public List<Pair> among(List<Jobs.Part> parts) {
    BitSet certain = certain(parts);
    List<Pair> pairs = new ArrayList<>();
    for (Jobs.Part first : parts) {
      BitSet implied = beyond(first.job(), certain);
      for (Jobs.Part second : parts) {
        if (precedes(first.job(), second.job())
            && (!implied.get(second.job()) || first.job() == second.job())) {
          pairs.add(new Pair(first, second));
        }
      }
    }
    return pairs;
  }

  /** The pairs whose order depends on the variants that their jobs take. */
  public List<Pair> ofParts() {
    return ofParts;
  }
}
