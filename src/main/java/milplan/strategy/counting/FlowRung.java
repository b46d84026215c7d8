package milplan.strategy.counting;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Footprint;
import milplan.analysis.projection.Patterns;
import milplan.analysis.projection.Projection;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Division;
import milplan.encoding.counts.Scope;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.strategy.Settings;
import org.jspecify.annotations.Nullable;

/** Counts that must also be walks through projections, which grow whenever they are not enough. */
public final class FlowRung implements Rung.Relaxation {
  /** How to choose the projections at one level. */
  private interface Level {
    List<Projection> choose(Patterns patterns, Projections graphs);
  }

  private final Workshop shop;
  private final Method method;
  private final Iterator<Level> levels;
  private final Cuts cuts = new Cuts();
  private final Set<List<Footprint>> tried = new HashSet<>(Set.of(List.of()));
  private final Projections.Memory memory = new Projections.Memory();
  private @Nullable Patterns patterns;
  private @Nullable Refinement refinement;
  private @Nullable Scope chosenFor;
  private @Nullable Scope narrowed;
  private List<Projection> chosen = List.of();

  private FlowRung(Scope everything, Settings settings, Method method, List<Level> levels) {
    this.shop = new Workshop(everything, settings);
    this.method = method;
    this.levels = levels.iterator();
  }

  /** Splits each fluent that scales another by its value, which makes linear effects constant. */
  public static FlowRung ranges(Scope everything, Settings settings) {
    return new FlowRung(
        everything,
        settings,
        Method.RANGES,
        List.of((patterns, graphs) -> patterns.scales(graphs.open(5_000))));
  }

  /** Gives each agent a projection. */
  public static FlowRung agents(Scope everything, Settings settings) {
    return new FlowRung(
        everything,
        settings,
        Method.FLOWS,
        List.of(
            (patterns, graphs) -> patterns.agents(graphs.contracted(10_000), 0.3),
            (patterns, graphs) -> patterns.agents(graphs.contracted(30_000), 0.1)));
  }

  @Override
  public Method method() {
    return method;
  }

  @Override
  public Report advance(Proofs proofs, double work) {
    if (!shop.beginSlice(work)) {
      return Report.paused(work);
    }
    while (refinement == null || refinement.advance(proofs) == Refinement.End.STUCK) {
      if (!levels.hasNext()) {
        return shop.report(true);
      }
      tried.add(footprints());
      chosenFor = null;
      Level level = levels.next();
      refinement = new Refinement(shop, method, cuts, () -> true, scope -> model(level, scope));
    }
    return shop.report(false);
  }

  private Optional<CountsModel> model(Level level, Scope scope) {
    if (patterns == null) {
      patterns = new Patterns(scope.task(), scope.mutexes());
    }
    if (!scope.equals(chosenFor) || narrowed == null) {
      Projections graphs = new Projections(shop, scope, memory);
      chosen = level.choose(patterns, graphs);
      chosenFor = scope;
      narrowed = graphs.scope();
    }
    return tried.contains(footprints())
        ? Optional.empty()
        : Optional.of(new CountsModel(narrowed, chosen, Division.NONE, cuts));
  }

  private List<Footprint> footprints() {
    return chosen.stream().map(Projection::pattern).toList();
  }
}
