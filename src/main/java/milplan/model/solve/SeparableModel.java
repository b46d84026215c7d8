package milplan.model.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Model;
import milplan.milp.Outcome.Solution;

/** A model whose independent components are minimized apart. Its bound is the sum of theirs. */
public final class SeparableModel {
  /** Makes such models. A component that occurs again is not solved again. */
  public static final class Factory {
    private final Settings settings;
    private final WorkMeter meter;
    private final Map<List<Object>, Minimization> known = new HashMap<>();

    public Factory(Settings settings, WorkMeter meter) {
      this.settings = settings;
      this.meter = meter;
    }

    /** The model has only rows. */
    public SeparableModel of(Model model, List<Decision> decisions) {
      List<Component> components = Component.of(model, meter);
      List<Part> parts = new ArrayList<>();
      for (Component component : components) {
        Minimization fresh =
            new Minimization(component.model(), own(component, decisions), settings, meter);
        Minimization solver =
            components.size() == 1
                ? fresh
                : known.computeIfAbsent(component.signature(), unused -> fresh);
        parts.add(new Part(component, solver));
      }
      return new SeparableModel(model, parts);
    }

    private static List<Decision> own(Component component, List<Decision> decisions) {
      List<Decision> own = new ArrayList<>();
      for (Decision decision : decisions) {
        int column = Collections.binarySearch(component.columns(), decision.column());
        if (column >= 0) {
          own.add(new Decision(column, decision.action(), decision.period()));
        }
      }
      return own;
    }
  }

  private record Part(Component component, Minimization solver) {}

  private final Model model;
  private final List<Part> parts;

  /** What the columns with only one value add to the objective, and its constant. */
  private final Rational offset;

  private SeparableModel(Model model, List<Part> parts) {
    this.model = model;
    this.parts = parts;
    offset = model.withoutFixed(model.objective()).constant();
  }

  public Model model() {
    return model;
  }

  public boolean isInfeasible() {
    return parts.stream().anyMatch(part -> part.solver.isInfeasible());
  }

  /** Whether more work can give nothing. */
  public boolean isFinished() {
    return isInfeasible() || parts.stream().allMatch(part -> part.solver.isFinished());
  }

  /** Whether the solver has had a turn at each component. */
  public boolean hasBeenSearched() {
    return parts.stream().allMatch(part -> part.solver.hasBeenSearched());
  }

  /** No solution's objective is below this. */
  public Optional<Rational> bound() {
    return boundOf(parts);
  }

  private Optional<Rational> boundOf(List<Part> some) {
    Optional<Rational> sum = Optional.of(offset);
    for (Part part : some) {
      sum = sum.flatMap(it -> part.solver.bound().map(it::plus));
    }
    return sum;
  }

  public Optional<Solution> best() {
    List<Rational> values = Component.fixedValues(model);
    for (Part part : parts) {
      Optional<Solution> own = part.solver.best();
      if (own.isEmpty()) {
        return own;
      }
      part.component.copy(own.get(), values);
    }
    return Optional.of(new Solution(values));
  }

  /** Bounds it by its linear relaxation. */
  public void solveRelaxation() {
    for (Part part : parts) {
      if (!isInfeasible() && !part.solver.isFinished()) {
        part.solver.solveRelaxation();
      }
    }
  }

  /** Keeps the best solution that has these values, by column. False if none has. */
  public boolean adopt(Map<Integer, Rational> values) {
    boolean isSolution =
        values.entrySet().stream()
            .allMatch(it -> model.columns().get(it.getKey()).bounds().contains(it.getValue()));
    for (Part part : parts) {
      isSolution = isSolution && part.solver.adopt(part.component.own(values));
    }
    return isSolution;
  }

  /** One turn, for the component that has had least. Only solutions below the cutoff count. */
  public void advance(Optional<Rational> cutoff) {
    parts.stream()
        .filter(part -> !part.solver.isFinished())
        .min(Comparator.comparingDouble(part -> part.solver.due()))
        .ifPresent(
            next -> {
              Optional<Rational> others =
                  boundOf(parts.stream().filter(part -> !part.equals(next)).toList());
              next.solver.advance(cutoff.flatMap(it -> others.map(it::minus)));
            });
  }
}
