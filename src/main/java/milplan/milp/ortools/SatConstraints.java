package milplan.milp.ortools;

import com.google.ortools.sat.CircuitConstraintProto;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CumulativeConstraintProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.List;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import org.jspecify.annotations.Nullable;

/** Writes rows and constraints with whole numbers into a CP-SAT model that has all its columns. */
final class SatConstraints {
  private final CpModelProto.Builder proto;

  /** The variable that is fixed at 1, once a constant literal has needed it. */
  private int truth = -1;

  SatConstraints(CpModelProto.Builder proto) {
    this.proto = proto;
  }

  ConstraintProto.Builder addRow(Linear terms, Interval range) {
    ConstraintProto.Builder row = proto.addConstraintsBuilder();
    LinearConstraintProto.Builder linear = row.getLinearBuilder();
    for (int term = 0; term < terms.size(); term++) {
      linear.addVars(terms.variable(term)).addCoeffs(terms.weight(term).longValueExact());
    }
    // An empty domain is how CP-SAT says that no value will do.
    if (!range.isEmpty()) {
      linear
          .addDomain(end(range.lower(), Long.MIN_VALUE))
          .addDomain(end(range.upper(), Long.MAX_VALUE));
    }
    return row;
  }

  void add(Constraint constraint) {
    if (constraint instanceof Constraint.Enforced row) {
      addRow(row.terms(), row.range())
          .addAllEnforcementLiteral(row.literals().stream().map(this::literal).toList());
    } else if (constraint instanceof Constraint.Circuit circuit) {
      CircuitConstraintProto.Builder arcs = proto.addConstraintsBuilder().getCircuitBuilder();
      for (Constraint.Arc arc : circuit.arcs()) {
        arcs.addTails(arc.tail()).addHeads(arc.head()).addLiterals(literal(arc.literal()));
      }
    } else if (constraint instanceof Constraint.NoOverlap lock) {
      List<Integer> intervals = lock.periods().stream().map(this::interval).toList();
      proto.addConstraintsBuilder().getNoOverlapBuilder().addAllIntervals(intervals);
    } else {
      Constraint.Cumulative resource = (Constraint.Cumulative) constraint;
      CumulativeConstraintProto.Builder cumulative = CumulativeConstraintProto.newBuilder();
      cumulative.getCapacityBuilder().setOffset(resource.capacity());
      for (Constraint.Demand demand : resource.demands()) {
        cumulative.addIntervals(interval(demand.period()));
        cumulative.addDemandsBuilder().setOffset(demand.amount());
      }
      proto.addConstraintsBuilder().setCumulative(cumulative);
    }
  }

  /** Adds the period, and returns its index. */
  private int interval(Constraint.Period period) {
    List<Integer> present =
        period.present().equals(Linear.ONE) ? List.of() : List.of(literal(period.present()));
    Linear slack = period.start().plus(period.size()).minus(period.end());
    if (!slack.isZero()) {
      addRow(slack.withoutConstant(), Interval.point(slack.constant().negate()))
          .addAllEnforcementLiteral(present);
    }
    proto
        .addConstraintsBuilder()
        .addAllEnforcementLiteral(present)
        .getIntervalBuilder()
        .setStart(expression(period.start()))
        .setSize(expression(period.size()))
        .setEnd(expression(period.end()));
    return proto.getConstraintsCount() - 1;
  }

  private static LinearExpressionProto expression(Linear sum) {
    LinearExpressionProto.Builder expression = LinearExpressionProto.newBuilder();
    for (int term = 0; term < sum.size(); term++) {
      expression.addVars(sum.variable(term)).addCoeffs(sum.weight(term).longValueExact());
    }
    return expression.setOffset(sum.constant().longValueExact()).build();
  }

  /** CP-SAT writes the negation of variable i as −i − 1. */
  private int literal(Linear literal) {
    if (!literal.isConstant()) {
      return literal.constant().isZero() ? literal.variable(0) : -literal.variable(0) - 1;
    }
    if (truth < 0) {
      truth = proto.getVariablesCount();
      proto.addVariablesBuilder().addDomain(1).addDomain(1);
      if (proto.hasSolutionHint()) {
        proto.getSolutionHintBuilder().addVars(truth).addValues(1);
      }
    }
    return literal.isZero() ? -truth - 1 : truth;
  }

  /** A row's end; one beyond every activity moves to where it still is, and fits. */
  private static long end(@Nullable Rational end, long infinite) {
    if (end == null) {
      return infinite;
    }
    return end.isIntegerWithin(59) ? end.longValueExact() : end.signum() * (1L << 59);
  }
}
