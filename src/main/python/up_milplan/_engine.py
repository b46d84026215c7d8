"""The one-shot, anytime and plan repair engine."""

import math
import time
from collections.abc import Callable, Iterator
from typing import IO, Any
from warnings import warn

from unified_planning.engines import (
    AnytimeGuarantee,
    Engine,
    LogLevel,
    LogMessage,
    OptimalityGuarantee,
    PlanGenerationResult,
)
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.mixins import (
    AnytimePlannerMixin,
    OneshotPlannerMixin,
    PlanRepairerMixin,
)
from unified_planning.model import AbstractProblem, ProblemKind, State
from unified_planning.plans import Plan, PlanKind

from up_milplan._outcome import INITIAL_PLAN, outcome_of
from up_milplan._process import start
from up_milplan._task import Task, supported_kind
from up_milplan._terms import UnsupportedError

NAME = "milplan"


class Milplan(Engine, OneshotPlannerMixin, AnytimePlannerMixin, PlanRepairerMixin):
    """Finds optimal plans. Each parameter is the command line's option of that name.

    The exception is ``repair_timeout``, in seconds: the library's ``repair`` takes no timeout.
    """

    def __init__(
        self,
        *,
        memory_limit: str | None = None,
        strategy: str | None = None,
        solver: str | None = None,
        max_horizon: int | None = None,
        gap: str | None = None,
        threads: int | None = None,
        satisficing: bool = False,
        repair_timeout: float | None = None,
    ) -> None:
        Engine.__init__(self)
        OneshotPlannerMixin.__init__(self)
        AnytimePlannerMixin.__init__(self)
        PlanRepairerMixin.__init__(self)
        self._repair_timeout = repair_timeout
        values = {
            "memory-limit": memory_limit,
            "strategy": strategy,
            "solver": solver,
            "max-horizon": max_horizon,
            "gap": gap,
            "threads": threads,
        }
        self._options = [f"--{key}={value}" for key, value in values.items() if value is not None]
        if satisficing:
            self._options.append("--satisficing")

    @property
    def name(self) -> str:
        return NAME

    @staticmethod
    def supported_kind() -> ProblemKind:
        return supported_kind()

    @staticmethod
    def supports(problem_kind: ProblemKind) -> bool:
        return bool(problem_kind <= supported_kind())

    @staticmethod
    def satisfies(optimality_guarantee: OptimalityGuarantee) -> bool:
        return True

    @staticmethod
    def ensures(anytime_guarantee: AnytimeGuarantee) -> bool:
        return anytime_guarantee == AnytimeGuarantee.INCREASING_QUALITY

    @staticmethod
    def supports_plan(plan_kind: PlanKind) -> bool:
        return plan_kind in (PlanKind.SEQUENTIAL_PLAN, PlanKind.PARTIAL_ORDER_PLAN)

    def _repair(self, problem: AbstractProblem, plan: Plan) -> PlanGenerationResult:
        (result,) = self._run(problem, self._repair_timeout, None, plan, anytime=False, repair=True)
        return result

    def _solve_with_params(
        self,
        problem: AbstractProblem,
        heuristic: Callable[[State], float | None] | None = None,
        timeout: float | None = None,
        output_stream: IO[str] | None = None,
        warm_start_plan: Plan | None = None,
        **kwargs: Any,
    ) -> PlanGenerationResult:
        _ignore(heuristic=heuristic, **kwargs)
        (result,) = self._run(problem, timeout, output_stream, warm_start_plan, anytime=False)
        return result

    def _get_solutions_with_params(
        self,
        problem: AbstractProblem,
        timeout: float | None = None,
        output_stream: IO[str] | None = None,
        warm_start_plan: Plan | None = None,
        **kwargs: Any,
    ) -> Iterator[PlanGenerationResult]:
        _ignore(**kwargs)
        return self._run(problem, timeout, output_stream, warm_start_plan, anytime=True)

    # The library demands these older names too.
    _solve = _solve_with_params
    _get_solutions = _get_solutions_with_params

    def _run(
        self,
        problem: AbstractProblem,
        timeout: float | None,
        output: IO[str] | None,
        first_plan: Plan | None,
        anytime: bool,
        repair: bool = False,
    ) -> Iterator[PlanGenerationResult]:
        deadline = math.inf if timeout is None else time.monotonic() + timeout
        try:
            task = Task(problem)
        except UnsupportedError as unsupported:
            why = LogMessage(LogLevel.ERROR, str(unsupported))
            yield PlanGenerationResult(Status.UNSUPPORTED_PROBLEM, None, NAME, {}, [why])
            return
        files = {"domain.pddl": task.domain, "problem.pddl": task.problem}
        arguments = [*files, *self._options]
        if first_plan is not None:
            files[INITIAL_PLAN] = task.write_plan(first_plan)
            arguments.append(f"--{'repair' if repair else 'initial-plan'}={INITIAL_PLAN}")
        if output is not None:
            arguments.append("--verbose")

        with start(files, arguments, deadline - time.monotonic()) as run:
            best = None
            for best in run.plans(output):
                if anytime:
                    yield PlanGenerationResult(Status.INTERMEDIATE, task.read_plan(best), NAME)
            end = outcome_of(run, best, task.read_sentence)
        plan = None if end.steps is None else task.read_plan(end.steps)
        yield PlanGenerationResult(end.status, plan, NAME, end.metrics, end.messages)


def _ignore(**arguments: object) -> None:
    for name, value in arguments.items():
        if value is not None:
            warn(f"{NAME} ignores the argument {name}", stacklevel=4)
