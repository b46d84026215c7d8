"""A ward's roster, with a Boolean for each nurse, day and shift.

No action lowers the metric, so some optimal plan ends with the last day's sign-off. Within a day
the order of the actions matters only to the hours left. Overtime costs the same on any day, so all
of it may be approved first. Then a nurse's hours need checking only in total. An agency nurse
beyond the need adds only cost. What remains of a plan is who works when, the agency nurses of each
shift, and each nurse's overtime. These are the variables, and the rows are the preconditions.
"""

import random
from itertools import product
from typing import NamedTuple

from ortools.sat.python import cp_model

from harness import Answer, atom, main, optimize, sections, values

# By size: nurses, days, and for each shift its need on weekdays and at weekends.
DIMENSIONS = {
    1: (4, 3, {"early": (2, 1), "late": (1, 1)}),
    2: (6, 5, {"early": (3, 2), "late": (2, 1)}),
    3: (10, 7, {"early": (3, 2), "late": (2, 2), "night": (2, 1)}),
    4: (14, 14, {"early": (4, 3), "late": (3, 2), "night": (2, 2)}),
    5: (20, 28, {"early": (6, 4), "late": (4, 3), "night": (3, 3)}),
}
SHIFT_HOURS = {"early": 8, "late": 8, "night": 10}
TOO_SOON_AFTER = (("early", "late"), ("early", "night"), ("late", "night"))
# These two are also written in domain.pddl.
MOST_DAYS_IN_A_ROW = 4
OVERTIME_BLOCK_HOURS = 4

AGENCY_HOUR_COST = 70
OVERTIME_HOUR_COST = 45
UNWANTED_SHIFT_COST = 60
METRIC = (
    f"minimize (+ (* {AGENCY_HOUR_COST} (agency-hours)) (* {OVERTIME_HOUR_COST} (overtime-hours))"
    f" (* {UNWANTED_SHIFT_COST} (unwanted-shifts)))"
)


class Nurse(NamedTuple):
    """A leave from day 0 until day 0 is no leave."""

    senior: bool
    hours: int
    overtime: int
    dislikes: str
    leave_from: int
    leave_until: int


class Ward(NamedTuple):
    """Day 1 is a Monday."""

    nurses: dict[str, Nurse]
    days: range
    needs: dict[str, tuple[int, int]]

    def too_soon(self) -> list[tuple[str, str]]:
        return [pair for pair in TOO_SOON_AFTER if set(pair) <= self.needs.keys()]


def generate(size: int) -> Ward:
    rng = random.Random(size)
    nurse_count, days, needs = DIMENSIONS[size]
    nurses = {}
    for index in range(nurse_count):
        senior = index < max(len(needs) + 1, nurse_count * 2 // 5 + 1)
        weekly_hours = 38 if senior else rng.choice((20, 30, 38))
        leave_from = rng.randint(1, days) if index % 3 == 0 else 0
        nurses[f"nurse{index + 1}"] = Nurse(
            senior=senior,
            hours=2 * (weekly_hours * days // 14),
            overtime=OVERTIME_BLOCK_HOURS * rng.randint(int(senior), 2 + days // 14),
            dislikes=rng.choice([*needs, list(needs)[-1]]),
            leave_from=leave_from,
            leave_until=leave_from and min(days, leave_from + rng.randint(0, days // 4)),
        )
    return Ward(nurses, range(1, days + 1), needs)


def describe(ward: Ward) -> str:
    init = [values(day=1, weekday=1, agency_hours=0, overtime_hours=0, unwanted_shifts=0)]
    init += [atom("too-soon-after", *pair) for pair in ward.too_soon()]
    for shift, (weekdays, weekends) in ward.needs.items():
        init += [
            values(shift, length=SHIFT_HOURS[shift], staffed=0),
            values(shift, weekday_need=weekdays, weekend_need=weekends),
        ]
    for name, nurse in ward.nurses.items():
        init += [atom("senior", name)] if nurse.senior else []
        init += [
            atom("dislikes", name, nurse.dislikes),
            values(name, hours_left=nurse.hours, overtime_left=nurse.overtime, days_in_a_row=0),
            values(name, leave_from=nurse.leave_from, leave_until=nurse.leave_until),
        ]
    return sections({"nurse": ward.nurses, "shift": ward.needs}, init, f"(> (day) {ward.days[-1]})")


def solve(ward: Ward) -> Answer:
    model = cp_model.CpModel()
    slots = list(product(ward.days, ward.needs))
    works = {(name, *slot): model.new_bool_var("") for name in ward.nurses for slot in slots}
    blocks, agency, costs = {}, {}, []
    for name, nurse in ward.nurses.items():
        on_duty = [sum(works[name, day, shift] for shift in ward.needs) for day in ward.days]
        for day, duty in zip(ward.days, on_duty, strict=True):
            model.add(duty <= (0 if nurse.leave_from <= day <= nurse.leave_until else 1))
        for first in range(len(on_duty) - MOST_DAYS_IN_A_ROW):
            model.add(sum(on_duty[first : first + MOST_DAYS_IN_A_ROW + 1]) <= MOST_DAYS_IN_A_ROW)
        for day, (today, yesterday) in product(ward.days[1:], ward.too_soon()):
            model.add_at_most_one(works[name, day, today], works[name, day - 1, yesterday])
        blocks[name] = model.new_int_var(0, nurse.overtime // OVERTIME_BLOCK_HOURS, "")
        overtime = OVERTIME_BLOCK_HOURS * blocks[name]
        hours = sum(SHIFT_HOURS[shift] * works[name, day, shift] for day, shift in slots)
        model.add(hours <= nurse.hours + overtime)
        costs.append(OVERTIME_HOUR_COST * overtime)
        costs += [UNWANTED_SHIFT_COST * works[name, day, nurse.dislikes] for day in ward.days]
    seniors = [name for name, nurse in ward.nurses.items() if nurse.senior]
    for day, shift in slots:
        weekdays, weekends = ward.needs[shift]
        need = weekdays if (day - 1) % 7 < 5 else weekends
        agency[day, shift] = model.new_int_var(0, need, "")
        model.add(sum(works[name, day, shift] for name in ward.nurses) + agency[day, shift] >= need)
        model.add_bool_or(works[name, day, shift] for name in seniors)
        costs.append(AGENCY_HOUR_COST * SHIFT_HOURS[shift] * agency[day, shift])
    model.minimize(sum(costs))

    solver, closed = optimize(model)
    plan = []
    for name, count in blocks.items():
        plan += [atom("approve-overtime", name)] * solver.value(count)
    for day in ward.days:
        for shift in ward.needs:
            team = [name for name in ward.nurses if solver.value(works[name, day, shift])]
            plan += [atom("put-on-shift", name, shift) for name in team]
            plan += [atom("book-agency", shift)] * solver.value(agency[day, shift])
        plan.append(atom("sign-off-day"))
    return Answer(plan, solver.value(sum(costs)), closed)


if __name__ == "__main__":
    main("roster", METRIC, generate, describe, solve)
