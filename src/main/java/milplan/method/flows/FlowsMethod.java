package milplan.method.flows;

import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.counting.projection.Projection;
import milplan.counting.solve.CountingSolver;
import milplan.counting.solve.Refinement;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.proof.Proofs;
import org.jspecify.annotations.Nullable;

/** Counts that must also be walks through projections, which grow whenever they are not enough. */
public final class FlowsMethod implements Method.Relaxation {
  /** How to choose the projections at one level. */
  private interface Level {
    List<Projection> choose(Patterns patterns, Projections graphs);
  }

  private final CountingSolver solver;

  private final List<Level> levels;
  private final Cuts cuts = new Cuts();

  private final Projections.Memory memory;
  private final Patterns patterns;

  private @Nullable Scope chosenFor;
  private @Nullable Scope narrowed;
  private List<Projection> chosen = List.of();

  private FlowsMethod(Scope everything, Settings settings, List<Level> levels) {
    this.solver = new CountingSolver(everything, settings);

    this.levels = levels;
    memory = new Projections.Memory(solver);
    patterns = new Patterns(everything);
  }

  /** Splits each fluent that scales another by its value, which makes linear effects constant. */
  public static FlowsMethod ranges(Scope everything, Settings settings) {
    return new FlowsMethod(
        everything,
        settings,
        Patterns.scales(everything.task()).isEmpty()
            ? List.of()
            : List.of((patterns, graphs) -> patterns.scales(graphs.open(5_000))));
  }

  /** Gives each agent a projection. */
  public static FlowsMethod agents(Scope everything, Settings settings) {
    return new FlowsMethod(
        everything,
        settings,
        List.of(
            (patterns, graphs) -> patterns.agents(graphs.contracted(10_000), 0.3),
            (patterns, graphs) -> patterns.agents(graphs.contracted(30_000), 0.1)));
  }

  @Override
  public void run(Proofs proofs) {
    for (int index = 0; index < levels.size(); index++) {
      Level level = levels.get(index);
      chosenFor = null;
      Refinement refinement =
          new Refinement(solver, cuts, () -> true, scope -> model(level, scope));
      if (index + 1 < levels.size()) {
        refinement.makePreliminary();
      }
      refinement.run(proofs);
    }
  }

  private Optional<CountsModel> model(Level level, Scope scope) {

    if (!scope.equals(chosenFor) || narrowed == null) {
      Projections graphs = new Projections(solver, scope, memory);
      chosen = level.choose(patterns, graphs);
      chosenFor = scope;
      narrowed = graphs.scope();
    }
    return chosen.isEmpty()
        ? Optional.empty()
        : Optional.of(new CountsModel(narrowed, chosen, Division.NONE, cuts));
  }
}
