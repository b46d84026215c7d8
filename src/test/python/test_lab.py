"""The example experiment, run by Downward Lab."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from problems import CHECKOUT, market_split, write_pddl


def run_experiment(folder: Path, *options: str) -> tuple[dict[str, Any], str]:
    script = CHECKOUT / "examples/lab/experiment.py"
    subprocess.run(
        [sys.executable, script, "--all", "--output", folder / "runs", *options], check=True
    )
    results = folder / "runs-eval"
    return json.loads((results / "properties").read_text()), (results / "report.html").read_text()


def error_table(report: str) -> str:
    return report.split('<section id="unexplained-errors">')[1].split("</section>")[0]


def explained(folder: Path, *options: str) -> dict[str, Any]:
    runs, report = run_experiment(folder, *options)
    assert [run.get("unexplained_errors") for run in runs.values()] == [None] * len(runs)
    assert "<td" not in error_table(report)
    assert "coverage" in report
    return runs


def hard_task(folder: Path) -> list[str]:
    write_pddl(market_split(escape=False), folder / "split")
    return ["--benchmarks", str(folder), "--suite", "split"]


def test_our_benchmarks(tmp_path: Path) -> None:
    runs = explained(tmp_path, "--suite", "bakery:p1.pddl,tram:p1.pddl", "--time-limit", "120")
    assert len(runs) == 4
    for run in runs.values():
        assert (run["coverage"], run["status"], run["error"]) == (1, "optimal", "success")
        assert run["bound"] == run["cost"] == runs[f"auto-{run['domain']}-p1.pddl"]["cost"]


def test_the_time_limit_is_explained(tmp_path: Path) -> None:
    runs = explained(tmp_path, *hard_task(tmp_path), "--time-limit", "2")
    assert [(run["coverage"], run["error"]) for run in runs.values()] == [(0, "out-of-time")] * 2


def test_the_memory_limit_is_explained(tmp_path: Path) -> None:
    runs = explained(tmp_path, *hard_task(tmp_path), "--time-limit", "120", "--memory-limit", "64M")
    assert [(run["coverage"], run["error"]) for run in runs.values()] == [(0, "out-of-memory")] * 2


def test_a_broken_task_is_not_explained_away(tmp_path: Path) -> None:
    shutil.copytree(CHECKOUT / "benchmarks/tram", tmp_path / "tram")
    (tmp_path / "tram/p1.pddl").write_text("(define (problem")
    runs, report = run_experiment(tmp_path, "--benchmarks", tmp_path, "--suite", "tram:p1.pddl")
    assert "exit-code-33" in runs["auto-tram-p1.pddl"]["unexplained_errors"]
    assert "<td>exit-code-33" in error_table(report)
