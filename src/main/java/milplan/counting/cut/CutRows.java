package milplan.counting.cut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.milp.Outcome;

/** The cuts that are rows of one model. */
public final class CutRows {
  /** The name that switches off the search for them. */
  public static final String NAME = "cuts";

  /** A row with larger whole numbers could cost the model the solvers' trust. */
  private static final double LARGEST_NUMBER = 1e6;

  private final CountsModel counts;

  /** The cuts that later models are to have too. */
  private final Set<Cut> kept;

  private final Arrivals arrivals;
  private final Map<Cut, Model.Row> rows = new HashMap<>();
  private final Random random = new Random(0);

  /** Adds the rows of the kept cuts. */
  public CutRows(CountsModel counts, Set<Cut> kept) {
    this.counts = counts;
    this.kept = kept;
    arrivals = new Arrivals(counts);
    kept.forEach(cut -> slackOf(cut).ifPresent(slack -> add(cut, slack)));
  }

  private Optional<Linear> slackOf(Cut cut) {
    return cut.slackIn(counts).filter(CutRows::hasSmallNumbers).map(arrivals::shortened);
  }

  private static boolean hasSmallNumbers(Linear slack) {
    return slack.isConstant()
        || Math.max(length(slack), slack.constant().abs().doubleValue())
            <= LARGEST_NUMBER * slack.weightGcd().doubleValue();
  }

  private void add(Cut cut, Linear slack) {
    Model model = counts.model();
    int position = model.rows().size();
    model.atLeast(slack, Linear.ZERO, () -> "cut");
    if (position < model.rows().size()) {
      rows.put(cut, model.rows().get(position));
    }
  }

  /** Adds and keeps cuts that the solution breaks, and says whether there was any. */
  public boolean addBroken(Outcome.Solution solution) {
    Candidate candidate = new Candidate(counts, solution);
    List<Carrier> carriers = counts.scope().mutexes().groups().stream().map(Carrier::of).toList();
    List<Cut> found = new ArrayList<>(new LandmarkFinder(candidate, random).find());
    carriers.forEach(carrier -> found.addAll(new CapacityFinder(candidate, carrier).find()));

    found.addAll(new TripsFinder(candidate).find());
    counts.approaches().forEach(rows -> found.addAll(rows.find(solution, counts.scope().meter())));
    // Deliveries take longest to find, and most of them only repeat a cut of the other kinds.
    return addBroken(found, candidate)
        || addBroken(
            carriers.stream()
                .flatMap(carrier -> new DeliveryFinder(candidate, carrier).find().stream())
                .toList(),
            candidate);
  }

  /** The model grows by at most half, so the rows that cut deepest for their length go first. */
  private boolean addBroken(List<Cut> found, Candidate candidate) {
    Map<Linear, Cut> broken = new LinkedHashMap<>();
    for (Cut cut : found) {
      if (!rows.containsKey(cut)) {
        slackOf(cut)
            .filter(slack -> candidate.valueOf(slack) < -Cut.LEAST_VIOLATION / 2)
            .ifPresent(slack -> broken.putIfAbsent(slack, cut));
      }
    }
    Map<Linear, Double> depths = new HashMap<>();
    broken.keySet().forEach(slack -> depths.put(slack, -candidate.valueOf(slack) / length(slack)));
    long room = counts.model().nonZeros() / 2;
    for (Linear slack :
        broken.keySet().stream()
            .sorted(Comparator.comparing(depths::get, Comparator.reverseOrder()))
            .toList()) {
      if (room >= 0) {
        Cut cut = Objects.requireNonNull(broken.get(slack));
        add(cut, slack);
        kept.add(cut);
        room -= slack.size();
      }
    }
    return !broken.isEmpty();
  }

  private static double length(Linear row) {
    return Math.sqrt(
        IntStream.range(0, row.size())
            .mapToDouble(term -> row.weight(term).doubleValue())
            .map(weight -> weight * weight)
            .sum());
  }

  /** Takes out the cuts that this solution satisfies with room to spare. */
  public void dropLoose(Outcome.Solution solution) {
    Set<Model.Row> loose = Collections.newSetFromMap(new IdentityHashMap<>());
    rows.forEach(
        (cut, row) -> {
          if (solution.valueOf(row.terms()).minus(row.range().min()).doubleValue()
              > Cut.LEAST_VIOLATION) {
            kept.remove(cut);
            loose.add(row);
          }
        });
    rows.values().removeIf(loose::contains);
    counts.model().removeRows(loose::contains);
  }
}
