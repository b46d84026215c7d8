package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.Map;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Model;

/** Models as {@code MPSolver} loads them, in one piece. */
final class MpModels {
  private MpModels() {}

  static MPModelProto.Builder of(LinearProgram program) {
    MPModelProto.Builder proto = MPModelProto.newBuilder();
    double scale = Magnitudes.scale(program.objective());
    for (int column = 0; column < program.bounds().size(); column++) {
      Interval bounds = program.bounds().get(column);
      proto
          .addVariableBuilder()
          .setLowerBound(Magnitudes.lower(bounds))
          .setUpperBound(Magnitudes.upper(bounds))
          .setObjectiveCoefficient(program.objective().weightOf(column).doubleValue() * scale);
    }
    program.rows().forEach(row -> proto.addConstraint(of(row)));
    return proto;
  }

  static MPConstraintProto of(Model.Row row) {
    Linear terms = row.terms();
    double scale = Magnitudes.scale(terms);
    MPConstraintProto.Builder proto =
        MPConstraintProto.newBuilder()
            .setLowerBound(Magnitudes.lower(row.range(), scale))
            .setUpperBound(Magnitudes.upper(row.range(), scale));
    if (Double.isInfinite(proto.getLowerBound()) && Double.isInfinite(proto.getUpperBound())) {
      // The loader would skip a row without ends, and so shift the duals. This one is 0 ≥ −1.
      return proto.setLowerBound(-1).build();
    }
    for (int term = 0; term < terms.size(); term++) {
      proto
          .addVarIndex(terms.variable(term))
          .addCoefficient(terms.weight(term).doubleValue() * scale);
    }
    return proto.build();
  }

  /** Only SCIP takes guards and hints. */
  static MPModelProto of(Engine engine, ScaledModel model, Map<Integer, Rational> hint) {
    MPModelProto.Builder proto = of(model.relaxation());
    for (int index = 0; index < model.columns().size(); index++) {
      Model.Column column = model.columns().get(index);
      proto.getVariableBuilder(index).setIsInteger(column.integer());
      Rational value = hint.get(index);
      if (engine == Engine.SCIP
          && value != null
          && column.bounds().contains(value)
          && value.abs().doubleValue() < Magnitudes.LARGE) {
        proto.getSolutionHintBuilder().addVarIndex(index).addVarValue(value.doubleValue());
      }
    }
    if (engine == Engine.SCIP) {
      for (Model.Guard guard : model.guards()) {
        proto
            .addGeneralConstraintBuilder()
            .getIndicatorConstraintBuilder()
            .setVarIndex(guard.binary())
            .setVarValue(0)
            .setConstraint(of(guard.asRow()));
      }
    }
    return proto.build();
  }
}
