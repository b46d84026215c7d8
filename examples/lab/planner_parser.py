"""A Downward Lab parser for a command named "planner" that was given ``--json result.json``."""

import json

from lab.parser import Parser
from lab.tools import Properties

# Any other exit code is an unexplained error.
OUTCOMES = {
    0: "success",
    2: "plan-not-proved-optimal",
    11: "unsolvable",
    12: "gave-up",
    13: "unbounded",
    22: "out-of-memory",
    23: "out-of-time",
}


class PlannerParser(Parser):
    def __init__(self) -> None:
        super().__init__()
        for attribute, pattern, kind in [
            ("node", r"node: (.+)", str),
            ("planner_exit_code", r"planner exit code: (.+)", int),
            ("planner_wall_clock_time", r"planner wall-clock time: (.+)s", float),
        ]:
            self.add_pattern(attribute, pattern, type=kind, file="driver.log", required=True)
        self.add_function(parse_outcome, file="driver.log")
        self.add_function(parse_result, file="result.json")


def parse_outcome(_content: str, props: Properties) -> None:
    code = props.get("planner_exit_code")
    props["coverage"] = 0
    props["error"] = OUTCOMES.get(code, f"exit-code-{code}")
    if code not in OUTCOMES:
        props.add_unexplained_error(props["error"])


def parse_result(content: str, props: Properties) -> None:
    if not content:
        props.add_unexplained_error("result.json is missing")
        return
    result = json.loads(content)
    proved = result["status"] in ("optimal", "unsolvable", "unbounded")
    values = {
        **{key: result[key] for key in ("status", "ending", "cost", "bound", "proof")},
        **(result["size"] or {}),
        "coverage": int(proved),
        "has_plan": int(result["plan"] is not None),
        "plan_length": None if result["plan"] is None else len(result["plan"]),
        # Lab averages a time over the tasks for which every algorithm has one.
        "total_time": result["seconds"]["total"] if proved else None,
    }
    props.update({key: value for key, value in values.items() if value is not None})
