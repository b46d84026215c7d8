"""The planner as the competition's scripts call it: three files, and limits from outside."""

import signal
import subprocess
from pathlib import Path

import pytest
from unified_planning.io import PDDLReader

from problems import CHECKOUT, cost_of, eventually, market_split, write_pddl

LIMITED = ["sh", "-c", 'ulimit -t 1800; ulimit -v 8388608; exec "$@"', "sh"]
PLANNER = CHECKOUT / "scripts/planner"


def test_the_plan_file_is_all_that_is_left(tmp_path: Path) -> None:
    files = [CHECKOUT / "benchmarks/bakery" / name for name in ("domain.pddl", "p2.pddl")]
    run = subprocess.run([*LIMITED, PLANNER, *files, "sas_plan"], cwd=tmp_path, capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
    assert [file.name for file in tmp_path.iterdir()] == ["sas_plan"]
    reader = PDDLReader()
    problem = reader.parse_problem(*files)
    assert cost_of(problem, reader.parse_plan(problem, tmp_path / "sas_plan")) == 44


@pytest.mark.parametrize("limit", [signal.SIGTERM, signal.SIGXCPU])
def test_a_stopped_run_claims_nothing_and_leaves_its_page(tmp_path: Path, limit: int) -> None:
    files = write_pddl(market_split(escape=True), tmp_path / "task")
    command = [*LIMITED, PLANNER, *files, "sas_plan", "--best", "best", "--html", "page"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as planner:
        try:
            eventually((tmp_path / "best").exists)
        finally:
            planner.send_signal(limit)
    assert planner.returncode == 2
    assert {file.name for file in tmp_path.iterdir()} == {"task", "best", "page"}
    page = (tmp_path / "page").read_text()
    assert '"ending":"cancelled"' in page
    assert '"(load0)":' in page
