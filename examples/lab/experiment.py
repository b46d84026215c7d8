#!/usr/bin/env python3
"""Compares the planner's two strategies with Downward Lab. Run every step with --all."""

from pathlib import Path

from downward.reports.absolute import AbsoluteReport
from downward.suites import build_suite
from lab.environments import LocalEnvironment
from lab.experiment import ARGPARSER, Experiment
from lab.reports import Attribute, geometric_mean

from planner_parser import PlannerParser

CHECKOUT = Path(__file__).resolve().parents[2]
ALGORITHMS = {"auto": [], "paper": ["--strategy", "paper"]}
ATTRIBUTES = [
    Attribute("coverage", absolute=True, min_wins=False),
    Attribute("has_plan", absolute=True, min_wins=False),
    Attribute("total_time", function=geometric_mean, digits=2),
    Attribute("bound", min_wins=False),
    *["cost", "plan_length", "status", "ending", "proof", "error"],
]

ARGPARSER.add_argument("--planner", type=Path, default=CHECKOUT / "scripts/planner")
ARGPARSER.add_argument("--benchmarks", type=Path, default=CHECKOUT / "benchmarks")
ARGPARSER.add_argument("--suite", default="bakery,tram", help="DOMAIN or DOMAIN:PROBLEM, by commas")
ARGPARSER.add_argument("--time-limit", type=int, default=10, help="seconds for each run")
ARGPARSER.add_argument("--memory-limit", default="2G", help="for each run")
ARGPARSER.add_argument("--processes", type=int, default=1)
ARGPARSER.add_argument("--output", type=Path, default=CHECKOUT / "target/lab")
args = ARGPARSER.parse_args()

experiment = Experiment(str(args.output), LocalEnvironment(processes=args.processes))
experiment.add_resource("planner", args.planner.resolve(), "planner", symlink=True)
experiment.add_parser(PlannerParser())

limits = ["--time-limit", args.time_limit, "--memory-limit", args.memory_limit]
for algorithm, options in ALGORITHMS.items():
    for task in build_suite(str(args.benchmarks.resolve()), args.suite.split(",")):
        run = experiment.add_run()
        run.add_resource("domain", task.domain_file, "domain.pddl", symlink=True)
        run.add_resource("problem", task.problem_file, "problem.pddl", symlink=True)
        run.add_command(
            "planner",
            ["{planner}", "{domain}", "{problem}", "--json", "result.json", *limits, *options],
            # The planner keeps its own limits; this one is for a run that hangs.
            wall_time_limit=args.time_limit + 300,
            # By default Lab takes a plan of more than 1 MiB for an error.
            soft_stdout_limit=None,
            hard_stdout_limit=None,
        )
        run.set_property("id", [algorithm, task.domain, task.problem])
        run.set_property("algorithm", algorithm)
        run.set_property("domain", task.domain)
        run.set_property("problem", task.problem)

experiment.add_step("build", experiment.build)
experiment.add_step("start", experiment.start_runs)
experiment.add_step("parse", experiment.parse)
experiment.add_fetcher(name="fetch")
experiment.add_report(AbsoluteReport(attributes=ATTRIBUTES), outfile="report.html")
experiment.run_steps()
