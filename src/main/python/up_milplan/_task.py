"""A problem as PDDL, and plans in both directions.

The library's own writer would change the problem: it rounds numbers to ten digits, and drops the
bounds of numeric types and the cost of an action that has no effect.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from unified_planning.model import (
    AbstractProblem,
    Action,
    Fluent,
    FNode,
    InstantaneousAction,
    MaximizeExpressionOnFinalState,
    MinimizeActionCosts,
    MinimizeExpressionOnFinalState,
    Oversubscription,
    Problem,
    ProblemKind,
)
from unified_planning.model.fluent import get_all_fluent_exp
from unified_planning.plans import ActionInstance, Plan, PlanKind, SequentialPlan

from up_milplan._effects import write_effects, write_needed_values
from up_milplan._terms import Terms, UnsupportedError, group, number

_FEATURES = """
    ACTION_BASED SIMPLE_NUMERIC_PLANNING GENERAL_NUMERIC_PLANNING FLAT_TYPING HIERARCHICAL_TYPING
    INT_FLUENTS REAL_FLUENTS BOUNDED_TYPES UNDEFINED_INITIAL_NUMERIC STATE_INVARIANTS
    NEGATIVE_CONDITIONS DISJUNCTIVE_CONDITIONS EQUALITIES
    EXISTENTIAL_CONDITIONS UNIVERSAL_CONDITIONS
    CONDITIONAL_EFFECTS FORALL_EFFECTS INCREASE_EFFECTS DECREASE_EFFECTS
    STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS FLUENTS_IN_BOOLEAN_ASSIGNMENTS
    STATIC_FLUENTS_IN_NUMERIC_ASSIGNMENTS FLUENTS_IN_NUMERIC_ASSIGNMENTS
    PLAN_LENGTH FINAL_VALUE ACTIONS_COST STATIC_FLUENTS_IN_ACTIONS_COST FLUENTS_IN_ACTIONS_COST
    INT_NUMBERS_IN_ACTIONS_COST REAL_NUMBERS_IN_ACTIONS_COST TRAJECTORY_CONSTRAINTS
    OVERSUBSCRIPTION INT_NUMBERS_IN_OVERSUBSCRIPTION REAL_NUMBERS_IN_OVERSUBSCRIPTION
"""


def supported_kind() -> ProblemKind:
    return ProblemKind(_FEATURES.split(), version=3)


class Task:
    """Raises UnsupportedError rather than leave out any part of a problem."""

    def __init__(self, problem: AbstractProblem) -> None:
        beyond = problem.kind.features - supported_kind().features
        if beyond or not isinstance(problem, Problem):
            raise UnsupportedError("the problem needs " + ", ".join(sorted(beyond)))
        if len(problem.quality_metrics) > 1:
            raise UnsupportedError("the problem has more than one quality metric")
        self._source = problem
        self._terms = Terms()
        self._metric = next(iter(problem.quality_metrics), None)
        # A plan passes through a state only by leaving it or by ending there.
        self._invariants = list(self._bounds())
        self._unset = set(problem.fluents).difference(
            problem.fluents_defaults, (atom.fluent() for atom in problem.explicit_initial_values)
        )
        self.domain = _lines("define (domain up)", self._domain())
        self.problem = _lines("define (problem up)", self._problem())

    def write_plan(self, plan: Plan) -> str:
        sequence = plan.convert_to(PlanKind.SEQUENTIAL_PLAN, self._source)
        assert isinstance(sequence, SequentialPlan)
        return "\n".join(
            group(self._terms.name(step.action), *map(self._terms.text, step.actual_parameters))
            for step in sequence.actions
        )

    def read_plan(self, lines: Iterable[str]) -> SequentialPlan:
        steps = []
        for line in lines:
            action, *objects = map(self._terms.item, line.strip("()").split())
            steps.append(ActionInstance(action, objects))
        return SequentialPlan(steps, self._source.environment)

    def read_sentence(self, sentence: str) -> str:
        return self._terms.restore(sentence)

    def _domain(self) -> Iterator[str]:
        name = self._terms.name
        types: list[Any] = self._source.user_types
        facts = [fluent for fluent in self._source.fluents if fluent.type.is_bool_type()]
        numbers = [fluent for fluent in self._source.fluents if not fluent.type.is_bool_type()]
        yield "(:requirements :adl :numeric-fluents)"
        yield _lines(
            ":types", (f"{name(t)} - {name(t.father) if t.father else 'object'}" for t in types)
        )
        yield group(":constants", self._terms.typed(self._source.all_objects))
        yield _lines(":predicates", map(self._declaration, facts))
        yield _lines(":functions (total-cost)", map(self._declaration, numbers))
        yield from map(self._action, self._source.actions)

    def _declaration(self, fluent: Fluent) -> str:
        return group(self._terms.name(fluent), self._terms.typed(fluent.signature))

    def _action(self, action: Action) -> str:
        assert isinstance(action, InstantaneousAction)
        effects = list(write_effects(action.effects, self._terms))
        needed = write_needed_values(action.effects, self._unset, self._terms)
        if isinstance(self._metric, MinimizeActionCosts):
            cost = self._metric.get_action_cost(action)
            if cost is None:
                raise UnsupportedError(f"the metric gives {action.name} no cost and has no default")
            effects.append(group("increase (total-cost)", self._terms.text(cost)))
        return _lines(
            ":action " + self._terms.name(action),
            [
                ":parameters " + group(self._terms.typed(action.parameters)),
                ":precondition " + self._condition(action.preconditions, *needed),
                ":effect " + _lines("and", effects),
            ],
        )

    def _condition(self, parts: Iterable[FNode], *more: str) -> str:
        return _lines("and", [*map(self._terms.text, parts), *self._invariants, *more])

    def _bounds(self) -> Iterator[str]:
        """The library has checked the initial values, which settles the static fluents."""
        static = self._source.get_static_fluents()
        for fluent in self._source.fluents:
            lower = getattr(fluent.type, "lower_bound", None)
            upper = getattr(fluent.type, "upper_bound", None)
            if fluent in static or (lower is None and upper is None):
                continue
            for atom in get_all_fluent_exp(self._source, fluent):
                if self._source.initial_value(atom) is None:
                    raise UnsupportedError(f"{atom} has bounds and no initial value")
                for relation, bound in ((">=", lower), ("<=", upper)):
                    if bound is not None:
                        yield group(relation, self._terms.text(atom), number(bound))

    def _problem(self) -> Iterator[str]:
        yield "(:domain up)"
        yield _lines(":init (= (total-cost) 0)", self._initial_state())
        gains = self._metric.goals if isinstance(self._metric, Oversubscription) else {}
        wishes = (group(f"preference g{n}", self._terms.text(goal)) for n, goal in enumerate(gains))
        yield group(":goal", self._condition(self._source.goals, *wishes))
        yield group(
            ":constraints",
            _lines("and", map(self._constraint, self._source.trajectory_constraints)),
        )
        if isinstance(self._metric, MinimizeActionCosts):
            yield "(:metric minimize (total-cost))"
        elif isinstance(self._metric, MinimizeExpressionOnFinalState):
            yield group(":metric minimize", self._terms.text(self._metric.expression))
        elif isinstance(self._metric, MaximizeExpressionOnFinalState):
            yield group(":metric maximize", self._terms.text(self._metric.expression))
        elif isinstance(self._metric, Oversubscription):
            terms = (
                f"(* {number(gain)} (- 1 (is-violated g{n})))"
                for n, gain in enumerate(gains.values())
            )
            yield group(":metric maximize", _lines("+ 0", terms))

    def _constraint(self, node: FNode) -> str:
        """The library simplifies a constraint whose operand is constant to that constant."""
        text = self._terms.text(node)
        return group("always", text) if node.is_bool_constant() else text

    def _initial_state(self) -> Iterator[str]:
        """Never lists the facts that are false by default, which may be millions."""
        values = {
            atom: default
            for fluent, default in self._source.fluents_defaults.items()
            if not default.is_false()
            for atom in get_all_fluent_exp(self._source, fluent)
        } | self._source.explicit_initial_values
        for atom, value in values.items():
            if value.is_true():
                yield self._terms.text(atom)
            elif not value.is_false():
                yield group("=", self._terms.text(atom), self._terms.text(value))


def _lines(head: str, parts: Iterable[str]) -> str:
    return "(" + "\n  ".join([head, *parts]) + ")"
