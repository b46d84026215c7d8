"""The end of a run in the library's terms."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from unified_planning.engines import LogLevel, LogMessage
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.exceptions import UPUsageError

from up_milplan._process import Run

INITIAL_PLAN = "warm_start_plan.txt"

_OF_STATUS = {
    "optimal": Status.SOLVED_OPTIMALLY,
    "feasible": Status.SOLVED_SATISFICING,
    "unbounded": Status.SOLVED_SATISFICING,
    "unsolvable": Status.UNSOLVABLE_PROVEN,
}
_OF_EXIT_CODE = {
    12: Status.UNSOLVABLE_INCOMPLETELY,
    22: Status.MEMOUT,
    23: Status.TIMEOUT,
    34: Status.UNSUPPORTED_PROBLEM,
}
_BAD_FILE = 33
_WRONG_USAGE = 36


@dataclass(frozen=True)
class Outcome:
    status: Status
    steps: list[str] | None
    messages: list[LogMessage]
    metrics: dict[str, str] = field(default_factory=dict)


def outcome_of(run: Run, best: list[str] | None, translate: Callable[[str], str]) -> Outcome:
    """The best plan seen during the run is kept even if the process then died."""
    code = run.process.returncode
    if code == _WRONG_USAGE or (code == _BAD_FILE and INITIAL_PLAN in run.whole_log()):
        raise UPUsageError(run.whole_log().strip())
    failure = Status.TIMEOUT if run.overdue else _OF_EXIT_CODE.get(code, Status.INTERNAL_ERROR)
    answer = run.answer()
    if answer is None:
        error = LogMessage(LogLevel.ERROR, f"{run.whole_log()}exit code {code}")
        return Outcome(failure, best, [error])
    reasons = [answer["reason"], *answer["explanation"]] if answer["reason"] else []
    if answer["repair"] and answer["repair"]["failure"]:
        reasons.append(f"the old plan is invalid: {answer['repair']['failure']}")
    messages = [LogMessage(LogLevel.INFO, translate(reason)) for reason in reasons]
    status = _OF_STATUS.get(answer["status"], failure)
    return Outcome(status, answer["plan"], messages, _metrics(answer))


def _metrics(answer: dict[str, Any]) -> dict[str, str]:
    values = {key: answer[key] for key in ("status", "ending", "cost", "bound", "proof")}
    values["arithmetic"] = answer.get("arithmetic")
    if answer["repair"]:
        values |= {key: answer["repair"][key] for key in ("old_steps", "kept_steps")}
    values["engine_internal_time"] = answer["seconds"]["total"]
    return {key: str(value) for key, value in values.items() if value is not None}
