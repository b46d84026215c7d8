"""Problems for the tests, and the judge of their plans."""

import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any

from unified_planning.engines import PlanGenerationResult, SequentialPlanValidator, ValidationResult
from unified_planning.io import PDDLWriter
from unified_planning.model import Fluent, InstantaneousAction, Object, Problem
from unified_planning.plans import Plan
from unified_planning.shortcuts import (
    Equals,
    MinimizeActionCosts,
    Not,
    OneshotPlanner,
    RealType,
    UserType,
)

import up_milplan  # noqa: F401 (registers the engine)

CHECKOUT = Path(__file__).resolve().parents[3]


def eventually(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def solve(problem: Problem, timeout: float = 120, **params: Any) -> PlanGenerationResult:
    with OneshotPlanner(name="milplan", params=params) as planner:
        return planner.solve(problem, timeout=timeout)


def judge(problem: Problem, plan: Plan) -> ValidationResult:
    validator = SequentialPlanValidator()
    validator.skip_checks = True  # It does not declare undefined values, but handles them.
    return validator.validate(problem, plan)


def cost_of(problem: Problem, plan: Plan) -> Fraction:
    """By the library's own validator, which must accept the plan."""
    verdict = judge(problem, plan)
    assert verdict.status, verdict
    return Fraction(*(verdict.metric_evaluations or {None: len(plan.actions)}).values())


def counter(step: Fraction | int, goal: Fraction | int, kind: Any = None) -> Problem:
    """The action "add" moves x from 0 by the step."""
    problem = Problem("counter")
    x = problem.add_fluent("x", kind or RealType(), default_initial_value=0)
    add = InstantaneousAction("add")
    add.add_increase_effect(x, step)
    problem.add_action(add)
    problem.add_goal(Equals(x, goal))
    return problem


def market_split(escape: bool) -> Problem:
    """Pick items that fill exactly half of ten scales: far beyond every method.

    With an escape, an expensive action reaches the goal at once, so a plan is easy and a proof not.
    """
    random = Random(1)
    problem = Problem("split")
    item = UserType("item")
    items = [Object(f"i{i}", item) for i in range(90)]
    problem.add_objects(items)
    taken = problem.add_fluent(Fluent("taken", i=item), default_initial_value=False)
    take, cheat = InstantaneousAction("take", i=item), InstantaneousAction("cheat")
    take.add_precondition(Not(taken(take.i)))
    take.add_effect(taken(take.i), True)
    for scale in range(10):
        weight = problem.add_fluent(Fluent(f"weight{scale}", RealType(), i=item))
        load = problem.add_fluent(f"load{scale}", RealType(), default_initial_value=0)
        weights = [random.randrange(100) for _ in items]
        for each, value in zip(items, weights, strict=True):
            problem.set_initial_value(weight(each), value)
        take.add_increase_effect(load, weight(take.i))
        cheat.add_effect(load, sum(weights) // 2)
        problem.add_goal(Equals(load, sum(weights) // 2))
    problem.add_actions([take, cheat] if escape else [take])
    problem.add_quality_metric(MinimizeActionCosts({take: 1}, default=1000))
    return problem


def write_pddl(problem: Problem, folder: Path) -> list[Path]:
    folder.mkdir()
    writer, files = PDDLWriter(problem), [folder / "domain.pddl", folder / "p.pddl"]
    writer.write_domain(files[0])
    writer.write_problem(files[1])
    return files
