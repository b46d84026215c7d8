"""What the dedicated models share: the solver's settings, the text of a task, and the command."""

import argparse
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

from ortools.sat.python import cp_model

HOME = Path(__file__).resolve().parent
PLANS = HOME.parents[1] / "target" / "applied"
SIZES = (1, 2, 3, 4, 5)
TIME_LIMIT_SECONDS = 10
# For thousands of Booleans under a tight linear relaxation, where presolve does not pay.
TRUST_THE_RELAXATION = {"cp_model_presolve": False, "cp_model_probing_level": 0}

Task = TypeVar("Task")


class Answer(NamedTuple):
    """A plan, its value under the task's metric, and whether the model has no better solution."""

    plan: list[str]
    cost: int
    closed: bool


def optimize(model: cp_model.CpModel, **parameters: int) -> tuple[cp_model.CpSolver, bool]:
    """Returns the solver with its best solution, and whether that is optimal. Exits without one."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = TIME_LIMIT_SECONDS
    solver.parameters.linearization_level = 2
    solver.parameters.add_lp_constraints_lazily = False
    for name, setting in parameters.items():
        setattr(solver.parameters, name, setting)
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise SystemExit(f"no solution: {solver.status_name(status)}")
    return solver, status == cp_model.OPTIMAL


def atom(*words: object) -> str:
    return f"({' '.join(map(str, words))})"


def values(*owners: str, **numbers: int) -> str:
    """Start values of functions of `owners`. An underscore in a name stands for a hyphen."""
    return " ".join(
        atom("=", atom(name.replace("_", "-"), *owners), number) for name, number in numbers.items()
    )


def sections(objects: Mapping[str, Iterable[str]], init: Iterable[str], goal: str) -> str:
    """The objects by type, the lines of the initial state, and the goal."""
    declared = "".join(f"\n    {' '.join(names)} - {kind}" for kind, names in objects.items())
    facts = "".join(f"\n    {line}" for line in init)
    return f"  (:objects{declared})\n  (:init{facts})\n  (:goal {goal})"


def main(
    domain: str,
    metric: str,
    generate: Callable[[int], Task],
    describe: Callable[[Task], str],
    solve: Callable[[Task], Answer],
) -> None:
    """Writes each task and its plan, and prints its row of reference.tsv."""
    parser = argparse.ArgumentParser(description=f"Write and solve the tasks of {domain}.")
    parser.add_argument("--sizes", type=int, nargs="+", choices=SIZES, default=SIZES)
    for size in parser.parse_args().sizes:
        task, name = generate(size), f"p{size}"
        write(
            HOME / domain / "instances" / f"{name}.pddl",
            [
                f"(define (problem {domain}-{size}) (:domain {domain})",
                describe(task),
                f"  (:metric {metric}))",
            ],
        )
        started = time.process_time()
        answer = solve(task)
        seconds = time.process_time() - started
        write(PLANS / domain / f"{name}.plan", answer.plan)
        verdict = "closed" if answer.closed else "open"
        print(f"{domain}\t{name}\t{answer.cost}\t{verdict}\t{seconds:.2f}", flush=True)


def write(file: Path, lines: Iterable[str]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
