"""Statuses, limits and clean-up."""

import io
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pytest
from unified_planning.engines import AnytimeGuarantee, OptimalityGuarantee
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.exceptions import UPUsageError
from unified_planning.plans import SequentialPlan
from unified_planning.shortcuts import (
    GE,
    AnytimePlanner,
    InstantaneousAction,
    MaximizeExpressionOnFinalState,
    MinimizeSequentialPlanLength,
    OneshotPlanner,
    PlanRepairer,
)
from unified_planning.test.examples import get_example_problems

from problems import cost_of, counter, eventually, market_split, solve
from up_milplan import Milplan


def processes_in(folder: Path) -> list[int]:
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        with suppress(OSError):
            if link.readlink().is_relative_to(folder):
                found.append(int(link.parent.name))
    return found


@pytest.fixture(autouse=True)
def scratch(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Path]:
    """Fails every test that leaves a file or a process."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    yield tmp_path
    assert processes_in(tmp_path) == []
    assert list(tmp_path.iterdir()) == []


def test_the_library_picks_the_engine_and_gets_its_log() -> None:
    problem, log = counter(2, 6), io.StringIO()
    problem.add_quality_metric(MinimizeSequentialPlanLength())
    wanted = OptimalityGuarantee.SOLVED_OPTIMALLY
    with OneshotPlanner(problem_kind=problem.kind, optimality_guarantee=wanted) as planner:
        result = planner.solve(problem, output_stream=log)
    assert (result.engine_name, result.status) == ("milplan", Status.SOLVED_OPTIMALLY)
    assert (result.metrics["cost"], result.metrics["bound"]) == ("3", "3")
    assert result.metrics["arithmetic"] == "exact"
    assert "cost 3" in log.getvalue()


def test_an_empty_plan_is_a_plan() -> None:
    result = solve(counter(1, 0))
    assert (result.status, result.plan.actions) == (Status.SOLVED_OPTIMALLY, [])


def test_giving_up_is_no_proof() -> None:
    result = solve(counter(1, 9), strategy="paper", max_horizon=2)
    assert (result.status, result.plan) == (Status.UNSOLVABLE_INCOMPLETELY, None)


def test_an_unsolvable_problem_is_explained_in_its_own_names() -> None:
    result = solve(counter(2, 7))
    assert [each.message for each in result.log_messages] == [
        "no plan reaches the goal (= (x) 7)",
        "the goal needs (= (x) 7), but (x) starts at 0 and changes only by multiples of 2",
    ]


def test_an_unbounded_metric_gives_a_plan_and_the_reason() -> None:
    problem = counter(1, 0)
    problem.clear_goals()
    problem.add_quality_metric(MaximizeExpressionOnFinalState(problem.fluent("x")))
    result = solve(problem)
    assert (result.status, result.metrics["status"]) == (Status.SOLVED_SATISFICING, "unbounded")
    assert "add" in result.log_messages[0].message


@pytest.mark.parametrize("timeout", [0, 1.5])
def test_the_planner_keeps_the_timeout(timeout: float) -> None:
    result = solve(market_split(escape=False), timeout)
    assert (result.status, result.metrics["ending"]) == (Status.TIMEOUT, "out-of-time")


def test_out_of_memory() -> None:
    assert solve(market_split(escape=False), memory_limit="64M").status == Status.MEMOUT


def test_an_unproved_plan_is_satisficing() -> None:
    problem = market_split(escape=True)
    result = solve(problem, satisficing=True)
    assert result.status == Status.SOLVED_SATISFICING
    assert cost_of(problem, result.plan) == int(result.metrics["cost"])


def test_a_product_of_fluents_is_beyond_the_paper_strategy_only() -> None:
    problem = counter(1, 4)
    problem.add_goal(GE(problem.fluent("x") * problem.fluent("x"), 9))
    assert solve(problem).status == Status.SOLVED_OPTIMALLY
    result = solve(problem, strategy="paper")
    assert result.status == Status.UNSUPPORTED_PROBLEM
    assert "linear" in result.log_messages[0].message


def test_nothing_is_dropped_when_the_checks_are_skipped() -> None:
    problem, planner = get_example_problems()["matchcellar"].problem, Milplan()
    assert not planner.supports(problem.kind)
    planner.skip_checks = True
    result = planner.solve(problem)
    assert result.status == Status.UNSUPPORTED_PROBLEM
    assert "CONTINUOUS_TIME" in result.log_messages[0].message


def test_a_missing_java_is_named(monkeypatch: pytest.MonkeyPatch, scratch: Path) -> None:
    monkeypatch.setenv("JAVA_HOME", str(scratch))
    result = solve(counter(1, 1))
    assert result.status == Status.INTERNAL_ERROR
    assert "Java 17" in result.log_messages[0].message


def test_wrong_arguments_are_the_callers_error() -> None:
    with pytest.raises(UPUsageError, match="--solver"):
        solve(counter(1, 1), solver="abacus")
    with pytest.raises(UPUsageError, match="goal"):
        Milplan().solve(counter(1, 1), warm_start_plan=SequentialPlan([]))


def test_anytime_plans_improve_on_a_warm_start() -> None:
    problem, leap = counter(1, 6), InstantaneousAction("leap")
    leap.add_increase_effect(problem.fluent("x"), 3)
    problem.add_action(leap)
    problem.add_quality_metric(MinimizeSequentialPlanLength())
    wanted = AnytimeGuarantee.INCREASING_QUALITY
    with AnytimePlanner(problem_kind=problem.kind, anytime_guarantee=wanted) as planner:
        slow = SequentialPlan([problem.action("add")() for _ in range(6)])
        *steps, last = planner.get_solutions(problem, warm_start_plan=slow)
    assert {step.status for step in steps} == {Status.INTERMEDIATE}
    costs = [cost_of(problem, step.plan) for step in steps]
    assert costs == sorted(set(costs), reverse=True)
    assert (last.status, costs[-1], cost_of(problem, last.plan)) == (Status.SOLVED_OPTIMALLY, 2, 2)


def test_repair_mends_a_plan_with_an_action_that_is_gone() -> None:
    problem = counter(1, 3)
    old = SequentialPlan([problem.action("add")(), InstantaneousAction("Leap")()])
    with PlanRepairer(name="milplan", params={"repair_timeout": 120}) as repairer:
        result = repairer.repair(problem, old)
    assert (result.status, cost_of(problem, result.plan)) == (Status.SOLVED_OPTIMALLY, 3)
    assert (result.metrics["kept_steps"], result.metrics["old_steps"]) == ("1", "2")
    assert "step 2, (Leap): unknown action 'Leap'" in result.log_messages[0].message


def test_leaving_the_loop_ends_the_planner(scratch: Path) -> None:
    for result in Milplan().get_solutions(market_split(escape=True)):
        assert result.status == Status.INTERMEDIATE
        assert len(processes_in(scratch)) == 1
        break


def test_a_killed_planner_loses_no_plan(scratch: Path) -> None:
    results = Milplan().get_solutions(market_split(escape=True))
    next(results)
    (planner,) = processes_in(scratch)
    os.kill(planner, signal.SIGKILL)
    *_, last = results
    assert last.status == Status.INTERNAL_ERROR
    assert last.plan.actions


def test_a_killed_caller_leaves_nothing(scratch: Path) -> None:
    script = "from problems import *; solve(market_split(escape=False))"
    with subprocess.Popen([sys.executable, "-c", script], cwd=Path(__file__).parent) as caller:
        eventually(lambda: processes_in(scratch))
        time.sleep(1)
        caller.kill()
    eventually(lambda: not processes_in(scratch) and not any(scratch.iterdir()))
