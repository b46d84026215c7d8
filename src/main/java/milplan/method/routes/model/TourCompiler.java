package milplan.method.routes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.routes.structure.Operation;
import milplan.method.routes.structure.RoutingProblem;
import milplan.method.routes.structure.Vehicles;
import milplan.search.space.Priced;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/** Makes the visits of one tour, and in the end its model. */
final class TourCompiler {
  /** What a unit of a resource adds to the length of a move, so that free moves differ too. */
  private static final double LENGTH_PER_UNIT = 1e-7;

  /** The part of their weights in the costs with which all clocks together count at the end. */
  private static final double STRAIN = 0.3;

  private static final long TICKS_PER_ACTION = 10_000;

  private final RoutingProblem problem;
  private final Vehicles vehicles;
  private final Dependencies variables;
  private final WorkMeter meter;
  private final TransitionCompiler compiler;
  private final Map<Integer, RoadMap> maps = new HashMap<>();

  /** By vehicle: the footprint of its moves. */
  private final long[] footprints;

  private final List<Visit> services = new ArrayList<>();
  private final List<Visit> ends = new ArrayList<>();
  private long commonFootprint = -1;

  TourCompiler(
      RoutingProblem problem, Dependencies variables, List<Operation> offered, WorkMeter meter) {
    this.problem = problem;
    vehicles = problem.vehicles();
    this.variables = variables;
    this.meter = meter;
    footprints = new long[vehicles.count()];
    List<Operation> all = new ArrayList<>(offered);
    offered.stream().filter(TourCompiler::fillsUp).forEach(all::add);
    List<Action> actions = all.stream().map(it -> it.variants().get(0)).toList();
    compiler = new TransitionCompiler(variables, vehicles, new Services(actions, variables));
    for (int at = 0; at < all.size(); at++) {
      services.add(visit(Visit.SERVICE, all.get(at), at >= offered.size()));
    }
  }

  Visit visit(int request, Operation operation) {
    Visit visit = visit(request, operation, false);
    commonFootprint &= visit.footprint;
    return visit;
  }

  /** Vehicles go to their last places before anything else is tested. */
  void endWith(Condition condition) {
    @Nullable Transition[] transitions = new Transition[1];
    if (vehicles.isPlace(condition)) {
      ends.add(0, new Visit(Visit.END, List.of(site(condition)), transitions, 0, 0, false));
    } else {
      transitions[0] = compiler.test(condition);
      ends.add(new Visit(Visit.END, List.of(), transitions, 0, 0, false));
    }
  }

  /** The model of one among so many tours. */
  TourModel model(int tours) {
    int makespan =
        variables.makespan().map(it -> compiler.slot(variables.ofFluent(it.fluent()))).orElse(0);
    double[] weights = compiler.costWeights();
    long clocks = Math.max(1, Arrays.stream(weights).filter(weight -> weight > 0).count());
    double share = STRAIN / (double) (makespan > 0 ? clocks * tours : clocks);
    return new TourModel(
        compiler.start(),
        services.toArray(Visit[]::new),
        ends.toArray(Visit[]::new),
        Arrays.stream(weights).map(weight -> share * weight).toArray(),
        makespan,
        variables.makespan().map(Makespan::weight).orElse(0.0),
        commonFootprint == 0);
  }

  private Visit visit(int request, Operation operation, boolean repeats) {
    Action first = operation.variants().get(0);
    int moved = operation.movedVehicle();
    List<Visit.Site> sites = new ArrayList<>();
    @Nullable Transition[] transitions = new Transition[1];
    if (moved == Vehicles.NONE) {
      meter.spend(TICKS_PER_ACTION);
      transitions[0] = compiler.compile(first, moved, false);
    } else {
      transitions = new Transition[vehicles.placeCount(moved)];
      sites.add(drive(operation, transitions));
    }
    long footprint = footprint(first) | (moved == Vehicles.NONE ? 0 : footprints[moved]);
    for (Condition part : first.precondition().conjuncts()) {
      if (vehicles.isPlace(part) && vehicleOf(part) != moved) {
        sites.add(site(part));
        footprint |= footprints[vehicleOf(part)];
      }
    }
    double price = moved == Vehicles.NONE ? price(first) : 0;
    return new Visit(request, sites, transitions, price, footprint, repeats);
  }

  /** Fills in the operation's variants by origin. */
  private Visit.Site drive(Operation operation, @Nullable Transition[] transitions) {
    int vehicle = operation.movedVehicle();
    RoadMap map = map(vehicle);
    double[] lengths = map.noEnds();
    for (Action variant : operation.variants()) {
      meter.spend(TICKS_PER_ACTION);
      Transition transition = compiler.compile(variant, vehicle, false);
      double length = price(variant) + consumption(variant);
      for (int origin : origins(variant, vehicle)) {
        if (length < lengths[origin]) {
          lengths[origin] = length;
          transitions[origin] = transition;
        }
      }
    }
    return new Visit.Site(
        compiler.slot(variables.ofVehicle(vehicle)),
        map.to(lengths),
        destination(operation.variants().get(0)));
  }

  private Visit.Site site(Condition place) {
    int vehicle = vehicleOf(place);
    int at = vehicles.place(((Condition.Literal) place).fact());
    return new Visit.Site(compiler.slot(variables.ofVehicle(vehicle)), map(vehicle).to(at), at);
  }

  private int vehicleOf(Condition place) {
    return vehicles.of(((Condition.Literal) place).fact());
  }

  private RoadMap map(int vehicle) {
    return maps.computeIfAbsent(vehicle, this::newMap);
  }

  private RoadMap newMap(int vehicle) {
    RoadMap map = new RoadMap(vehicles.placeCount(vehicle), meter);
    for (Action move : problem.moves().get(vehicle)) {
      meter.spend(TICKS_PER_ACTION);
      Transition transition = compiler.compile(move, vehicle, true);
      double length = Math.max(0, price(move)) + consumption(move);
      for (int origin : origins(move, vehicle)) {
        map.add(origin, destination(move), length, transition);
      }
      footprints[vehicle] |= footprint(move);
    }
    return map;
  }

  private int[] origins(Action action, int vehicle) {
    int origin = vehicles.origin(action, vehicle);
    return origin == Vehicles.NONE
        ? IntStream.range(0, vehicles.placeCount(vehicle)).toArray()
        : new int[] {origin};
  }

  private int destination(Action move) {
    return vehicles.destinations(move).values().iterator().next();
  }

  private long footprint(Action action) {
    long footprint = 0;
    for (int variable : variables.links(action)) {
      footprint |= 1L << compiler.slot(variable);
    }
    return footprint;
  }

  /** Its unconditional cost in the initial state. */
  private double price(Action action) {
    return action.effect().cost().evaluate(problem.task().initial()::value).doubleValue();
  }

  private static double consumption(Action move) {
    double units = 1;
    for (Update update : move.effect().updates()) {
      units += Math.abs(update.change().constant().doubleValue());
    }
    return LENGTH_PER_UNIT * units;
  }

  /** Whether it adds constants until its own precondition stops it. */
  private static boolean fillsUp(Operation service) {
    Action action = service.variants().get(0);
    if (service.movedVehicle() != Vehicles.NONE || !Priced.hasFixedCost(action)) {
      return false;
    }
    for (Condition part : action.precondition().conjuncts()) {
      for (Update update : action.effect().updates()) {
        if (part instanceof Condition.Comparison test && update.change().isConstant()) {
          Linear margin = test.expression();
          Rational change = margin.weightOf(update.fluent()).times(update.change().constant());
          if (change.signum() < 0) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
