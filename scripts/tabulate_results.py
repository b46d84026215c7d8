#!/usr/bin/env python3
"""Prints the tables of docs/benchmarks.md from the results.csv of `planner bench`."""

import csv
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median

Row = dict[str, str]


def gap(row: Row) -> float:
    """As --gap measures it; infinite where the optimum may be zero."""
    if not row["bound"] or float(row["cost"]) * float(row["bound"]) <= 0:
        return float("inf")
    cost, bound = abs(float(row["cost"])), abs(float(row["bound"]))
    return abs(cost - bound) / min(cost, bound)


def line(name: str, rows: list[Row]) -> str:
    statuses = Counter(row["status"] for row in rows)
    gaps = [gap(row) for row in rows if row["status"] == "feasible"]
    middle = median(gaps) if gaps else None
    shown = "" if middle is None else "no bound" if middle == float("inf") else f"{middle:.0%}"
    cells = [len(rows), statuses["optimal"], statuses["unsolvable"] or "", len(gaps) or "", shown]
    return f"| {name} | {' | '.join(map(str, cells))} |"


def main(path: str) -> None:
    with Path(path).open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    by_domain: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_domain[row["domain"]].append(row)
    print("| domain | tasks | optimal | unsolvable | only a plan | its median gap |")
    print("| --- | --: | --: | --: | --: | --: |")
    for domain, own in sorted(by_domain.items()):
        print(line(domain, own))
    print(line("**all**", rows))
    proofs = Counter(row["proof"] for row in rows if row["status"] in ("optimal", "unsolvable"))
    print(f"\nProofs by method: {', '.join(f'`{it}` {n}' for it, n in proofs.most_common())}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: scripts/tabulate_results.py RESULTS.csv")
    main(sys.argv[1])
