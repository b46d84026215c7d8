package milplan.method.routes.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.method.routes.structure.Operation;
import milplan.method.routes.structure.Request;
import milplan.method.routes.structure.RoutingProblem;
import milplan.method.routes.structure.Vehicles;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;

/**
 * Which variables must be simulated, and which of them tie requests together. Variables are
 * numbered: the facts, then the fluents, then the vehicles, which stand for their places.
 */
final class Dependencies {
  private static final int NOBODY = -1;
  private static final int SEVERAL = -2;
  private static final long TICKS_PER_ACTION = 5000;

  private final RoutingProblem problem;
  private final int facts;
  private final int firstVehicle;

  /** By variable: the one request, or group of requests, that touches it. */
  private final int[] owners;

  private final BitSet read = new BitSet();
  private final BitSet written = new BitSet();

  /** Those that some precondition, or the change of some other variable, depends on. */
  private final BitSet influential = new BitSet();

  private final Optional<Makespan> makespan;

  Dependencies(RoutingProblem problem, WorkMeter meter) {
    this.problem = problem;
    facts = problem.task().facts().size();
    firstVehicle = facts + problem.task().fluents().size();
    owners = new int[firstVehicle + problem.vehicles().count()];
    Arrays.fill(owners, NOBODY);
    List<Action> actions = new ArrayList<>();
    for (int at = 0; at < problem.requests().size(); at++) {
      Request request = problem.requests().get(at);
      int position = at;
      for (Operation operation :
          request.ways().stream().flatMap(List::stream).distinct().toList()) {
        operation.variants().forEach(action -> own(action, position, request.group()));
        actions.addAll(operation.variants());
        meter.spend(TICKS_PER_ACTION * operation.variants().size());
      }
    }
    int owned = actions.size();
    problem.moves().forEach(actions::addAll);
    problem.services().forEach(service -> actions.addAll(service.variants()));
    actions.subList(owned, actions.size()).forEach(action -> own(action, SEVERAL, SEVERAL));
    for (Condition part : problem.ending()) {
      forEachVariable(part, variable -> owners[variable] = SEVERAL);
      forEachVariable(part, influential::set);
    }
    Arrays.fill(owners, firstVehicle, owners.length, SEVERAL);
    read.set(firstVehicle, owners.length);
    written.set(firstVehicle, owners.length);
    for (Action action : actions) {
      meter.spend(TICKS_PER_ACTION);
      noteReads(action);
    }
    read.or(influential);
    makespan =
        Makespan.of(
            actions, it -> !influential.get(ofFluent(it)) && owners[ofFluent(it)] == SEVERAL);
    makespan.ifPresent(it -> written.clear(ofFluent(it.fluent())));
  }

  int count() {
    return owners.length;
  }

  int ofFact(int fact) {
    int vehicle = problem.vehicles().of(fact);
    return vehicle == Vehicles.NONE ? fact : ofVehicle(vehicle);
  }

  int ofFluent(int fluent) {
    return facts + fluent;
  }

  int ofVehicle(int vehicle) {
    return firstVehicle + vehicle;
  }

  double initialValue(int variable) {
    if (variable < facts) {
      return problem.task().initial().isTrue(variable) ? 1 : 0;
    }
    return variable < firstVehicle
        ? problem.task().initial().value(variable - facts).doubleValue()
        : problem.vehicles().start(variable - firstVehicle);
  }

  boolean isSimulated(int variable) {
    return read.get(variable);
  }

  /** It links nothing. */
  Optional<Makespan> makespan() {
    return makespan;
  }

  /** The parts of the precondition that may fail where each request keeps to one of its ways. */
  List<Condition> tests(Action action) {
    List<Condition> tests = new ArrayList<>();
    for (Condition part : action.precondition().conjuncts()) {
      if (!problem.ensured().contains(part)
          && !(part instanceof Condition.Literal it
              && owners[ofFact(it.fact())] >= 0
              && it.holds(problem.task().initial()))) {
        tests.add(part);
      }
    }
    return tests;
  }

  /** The variables through which the action affects other requests, or is affected by them. */
  IntList links(Action action) {
    IntList links = new IntArrayList();
    forEachTouched(action, variable -> addLink(variable, links));
    return links;
  }

  IntList links(Condition condition) {
    IntList links = new IntArrayList();
    forEachVariable(condition, variable -> addLink(variable, links));
    return links;
  }

  private void addLink(int variable, IntList links) {
    if (owners[variable] == SEVERAL && read.get(variable) && written.get(variable)) {
      links.add(variable);
    }
  }

  /** Equal steps towards one goal count its fluent up together, but compete for facts. */
  private void own(Action action, int request, int group) {
    forEachTouched(
        action,
        variable -> {
          int owner = variable < facts ? request : group;
          owners[variable] =
              owners[variable] == NOBODY || owners[variable] == owner ? owner : SEVERAL;
        });
  }

  private void noteReads(Action action) {
    tests(action).forEach(test -> forEachVariable(test, influential::set));
    for (Effect effect : action.effects()) {
      forEachWritten(effect, written::set);
      forEachVariable(effect.condition(), read::set);
      forEachVariable(effect.cost(), read::set);
      forEachWritten(
          effect, changed -> forEachVariable(effect.condition(), it -> influence(it, changed)));
      for (Update update : effect.updates()) {
        int changed = ofFluent(update.fluent());
        forEachVariable(update.change(), it -> influence(it, changed));
      }
    }
  }

  private void influence(int cause, int changed) {
    if (cause != changed) {
      influential.set(cause);
    }
  }

  private void forEachTouched(Action action, IntConsumer visitor) {
    for (Condition part : action.precondition().conjuncts()) {
      if (!problem.ensured().contains(part)) {
        forEachVariable(part, visitor);
      }
    }
    for (Effect effect : action.effects()) {
      forEachWritten(effect, visitor);
      forEachVariable(effect.condition(), visitor);
      forEachVariable(effect.cost(), visitor);
      effect.updates().forEach(update -> forEachVariable(update.change(), visitor));
    }
  }

  private void forEachWritten(Effect effect, IntConsumer visitor) {
    effect.adds().forEach(fact -> visitor.accept(ofFact(fact)));
    effect.deletes().forEach(fact -> visitor.accept(ofFact(fact)));
    effect.updates().forEach(update -> visitor.accept(ofFluent(update.fluent())));
  }

  private void forEachVariable(Condition condition, IntConsumer visitor) {
    condition.forEachLeaf(
        leaf -> {
          if (leaf instanceof Condition.Literal literal) {
            visitor.accept(ofFact(literal.fact()));
          } else if (leaf instanceof Condition.Comparison comparison) {
            forEachVariable(comparison.expression(), visitor);
          }
        });
  }

  private void forEachVariable(Linear expression, IntConsumer visitor) {
    for (int term = 0; term < expression.size(); term++) {
      visitor.accept(ofFluent(expression.variable(term)));
    }
  }
}
