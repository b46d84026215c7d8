"""The engine solves the problem that the library means."""

from fractions import Fraction

import pytest
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.io import PDDLReader
from unified_planning.model import Problem
from unified_planning.shortcuts import (
    GE,
    Always,
    AtMostOnce,
    Equals,
    Fluent,
    Iff,
    InstantaneousAction,
    IntType,
    MaximizeExpressionOnFinalState,
    MinimizeActionCosts,
    Not,
    Object,
    Oversubscription,
    RealType,
    Sometime,
    SometimeAfter,
    SometimeBefore,
    UserType,
    Variable,
)
from unified_planning.test.examples import get_example_problems

from problems import CHECKOUT, cost_of, counter, judge, solve
from up_milplan import Milplan

EXAMPLES = {
    name: example
    for name, example in get_example_problems().items()
    if Milplan.supports(example.problem.kind)
}


def optimum(problem: Problem) -> Fraction:
    result = solve(problem)
    assert result.status == Status.SOLVED_OPTIMALLY, result.log_messages
    cost = cost_of(problem, result.plan)
    assert float(result.metrics["cost"]) == pytest.approx(cost)
    return cost


def test_the_examples_include_numeric_ones() -> None:
    assert {"robot", "robot_decrease", "counter_to_50", "basic_numeric"} <= EXAMPLES.keys()


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_of_the_library(name: str) -> None:
    example = EXAMPLES[name]
    if not example.solvable:
        assert solve(example.problem).status == Status.UNSOLVABLE_PROVEN
        return
    cost = optimum(example.problem)
    assert example.optimum in (None, cost)
    metrics = example.problem.quality_metrics
    gains = any(
        m.is_maximize_expression_on_final_state() or m.is_oversubscription() for m in metrics
    )
    sign = -1 if gains else 1
    for plan in example.valid_plans:
        # One example lists a plan that misses its goal.
        if judge(example.problem, plan).status:
            assert sign * cost <= sign * cost_of(example.problem, plan)


def test_a_task_read_from_pddl() -> None:
    bakery = CHECKOUT / "benchmarks/bakery"
    assert optimum(PDDLReader().parse_problem(bakery / "domain.pddl", bakery / "p2.pddl")) == 44


@pytest.mark.parametrize("step", [Fraction(1, 3), Fraction(-2, 7), Fraction(1, 10**7)])
def test_fractions_stay_exact(step: Fraction) -> None:
    assert optimum(counter(step, 3 * step)) == 3


def with_way_back(problem: Problem) -> Problem:
    back = InstantaneousAction("back")
    back.add_decrease_effect(problem.fluent("x"), 3)
    problem.add_action(back)
    return problem


def test_bounds_hold_in_every_state() -> None:
    # 5 - 3 + 5 - 3 - 3 = 1 passes through 7.
    assert optimum(with_way_back(counter(5, 1, IntType(0, 7)))) == 5
    assert solve(with_way_back(counter(5, 1, IntType(0, 6)))).status == Status.UNSOLVABLE_PROVEN


def test_bounds_hold_in_the_last_state() -> None:
    problem = counter(5, 0, IntType(0, 7))
    problem.clear_goals()
    problem.add_goal(GE(problem.fluent("x"), 6))
    assert solve(problem).status == Status.UNSOLVABLE_PROVEN


def test_an_invariant_holds_on_the_way() -> None:
    problem = counter(1, 3)
    problem.add_trajectory_constraint(Always(Not(Equals(problem.fluent("x"), 2))))
    assert solve(problem).status == Status.UNSOLVABLE_PROVEN


def test_a_metric_is_maximized() -> None:
    problem = counter(3, 0, IntType(0, 10))
    problem.clear_goals()
    problem.add_quality_metric(MaximizeExpressionOnFinalState(problem.fluent("x") / 2))
    assert optimum(problem) == Fraction(9, 2)


def test_a_cost_reads_the_state_before_its_action() -> None:
    problem = counter(1, 4)
    problem.add_quality_metric(MinimizeActionCosts({}, default=problem.fluent("x") + 1))
    assert optimum(problem) == 1 + 2 + 3 + 4


def test_one_value_may_be_assigned_twice() -> None:
    problem = Problem()
    jug = UserType("jug")
    only = problem.add_object("only", jug)
    level = problem.add_fluent(Fluent("level", RealType(), j=jug), default_initial_value=0)
    fill = InstantaneousAction("fill", a=jug, b=jug)
    fill.add_effect(level(fill.a), 5)
    fill.add_effect(level(fill.b), 5)
    problem.add_action(fill)
    problem.add_goal(Equals(level(only), 5))
    assert optimum(problem) == 1


def test_facts_take_the_values_of_formulas_and_any_name() -> None:
    problem = Problem("(")
    kind = UserType("object")
    things = [Object(name, kind) for name in ("A b", "a b", "a_b", "é);")]
    problem.add_objects(things)
    lit = problem.add_fluent(Fluent("and", thing=kind), default_initial_value=True)
    mark = problem.add_fluent("total-cost", default_initial_value=False)
    problem.set_initial_value(lit(things[1]), False)
    flip, each = InstantaneousAction("Flip all"), Variable("?", kind)
    flip.add_effect(lit(each), Not(lit(each)), forall=[each])
    note = InstantaneousAction("flip all", thing=kind)
    note.add_precondition(Equals(note.thing, things[1]))
    note.add_effect(mark, lit(note.thing))
    problem.add_actions([flip, note])
    problem.add_goal(mark & Iff(mark, lit(things[3])))
    assert optimum(problem) == 3


@pytest.mark.parametrize(("fires", "cost"), [(None, 3), (True, 3), (False, 1)])
def test_a_counter_without_a_value_cannot_be_increased(fires: bool | None, cost: int) -> None:
    problem = Problem("tally")
    x = problem.add_fluent("x", IntType(), default_initial_value=0)
    watched = problem.add_fluent("watched", default_initial_value=bool(fires))
    tally = problem.add_fluent("tally", IntType())
    step, leap = InstantaneousAction("step"), InstantaneousAction("leap")
    step.add_increase_effect(x, 1)
    leap.add_increase_effect(x, 3)
    leap.add_increase_effect(tally, 1, True if fires is None else watched)
    problem.add_actions([step, leap])
    problem.add_goal(Equals(x, 3))
    assert optimum(problem) == cost


def dial() -> Problem:
    """A number that goes from 0 to 1 in steps of 1, and may go either way."""
    problem = Problem("dial")
    x = problem.add_fluent("x", IntType(-3, 3), default_initial_value=0)
    up, down = InstantaneousAction("up"), InstantaneousAction("down")
    up.add_increase_effect(x, 1)
    down.add_decrease_effect(x, 1)
    problem.add_actions([up, down])
    problem.add_goal(Equals(x, 1))
    return problem


def test_trajectory_constraints() -> None:
    problem = dial()
    x = problem.fluent("x")
    problem.add_trajectory_constraint(SometimeBefore(Equals(x, 1), Equals(x, -1)))
    problem.add_trajectory_constraint(SometimeAfter(Equals(x, -1), Equals(x, 2)))
    problem.add_trajectory_constraint(Sometime(Equals(x, -2)))
    result = solve(problem)
    assert result.status == Status.SOLVED_OPTIMALLY
    assert [step.action.name for step in result.plan.actions] == [
        *["down"] * 2,
        *["up"] * 4,
        "down",
    ]
    problem.add_trajectory_constraint(AtMostOnce(Equals(x, 0)))
    assert solve(problem).status == Status.UNSOLVABLE_PROVEN


def test_oversubscription() -> None:
    problem = dial()
    problem.clear_goals()
    x = problem.fluent("x")
    gains = {GE(x, 2): Fraction(7, 2), Equals(x, -1): 3, Equals(x, 3): -1}
    problem.add_quality_metric(Oversubscription(gains))
    assert optimum(problem) == Fraction(7, 2)
