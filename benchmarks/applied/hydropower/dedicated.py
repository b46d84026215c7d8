"""A chain of reservoirs, with a gate setting and an on/off choice for each turbine and period.

Every plan gives a solution that is worth no less. Read the settings and the spinning turbines just
before each `advance`. A turbine with an open gate cannot stop, so it spins then. One that spins
then and did not a period earlier was started in between. Volumes only fall within a period, so the
last opening has the tightest check. The closing period pays nothing, so what happens in it can go.

Every solution gives a plan of the same worth. The model may spill water that the task would keep.
Then the plan's volumes are higher than the model's, and no condition asks for less water.
"""

import random
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python import cp_model

from harness import Answer, atom, main, optimize, sections, values

# By size: reservoirs, turbines and periods.
DIMENSIONS = {1: (1, 1, 4), 2: (2, 2, 6), 3: (2, 3, 12), 4: (3, 5, 18), 5: (4, 7, 24)}
PRICES_THROUGH_A_DAY = (38, 31, 42, 88, 96, 64, 52, 58, 92, 118, 84, 49)


class Reservoir(NamedTuple):
    """It must end with at least the volume that it starts with."""

    volume: int
    min_volume: int
    max_volume: int
    inflows: list[int]


class Turbine(NamedTuple):
    reservoir: str
    min_notch: int
    max_notch: int
    water: int
    mwh: int
    start_wear: int


class River(NamedTuple):
    """The reservoirs are listed from the top down."""

    reservoirs: dict[str, Reservoir]
    turbines: dict[str, Turbine]
    prices: list[int]


def generate(size: int) -> River:
    rng = random.Random(size)
    reservoir_count, turbine_count, periods = DIMENSIONS[size]
    reservoirs = {}
    for index in range(reservoir_count):
        full = 50 * rng.randint(8, 20)
        usual_inflow = rng.randint(9, 13) if index == 0 else rng.randint(2, 5)
        inflows = [5 * (usual_inflow + rng.randint(-2, 2)) for _ in range(periods)]
        reservoirs[f"lake{index + 1}"] = Reservoir(full * 7 // 10, full * 3 // 10, full, inflows)
    turbines = {
        f"unit{index + 1}": Turbine(
            reservoir=f"lake{index % reservoir_count + 1}",
            min_notch=rng.randint(1, 2),
            max_notch=rng.randint(4, 5),
            water=rng.choice((20, 25, 30)),
            mwh=rng.randint(4, 9),
            start_wear=50 * rng.randint(4, 12),
        )
        for index in range(turbine_count)
    }
    prices = [
        PRICES_THROUGH_A_DAY[period * len(PRICES_THROUGH_A_DAY) // periods] + rng.randint(-8, 8)
        for period in range(periods)
    ]
    return River(reservoirs, turbines, prices)


def describe(river: River) -> str:
    periods = [f"t{period}" for period in range(len(river.prices) + 1)]
    init = [atom("current", periods[0]), values(sales=0, wear=0)]
    init += [atom("follows", later, earlier) for earlier, later in pairwise(periods)]
    init += [values(p, price=price) for p, price in zip(periods, [*river.prices, 0], strict=True)]
    init += [atom("drains-into", *pair) for pair in pairwise(river.reservoirs)]
    for name, (volume, least, most, inflows) in river.reservoirs.items():
        init.append(values(name, volume=volume, min_volume=least, max_volume=most, in_river=0))
        init += [values(name, periods[index], inflow=flow) for index, flow in enumerate(inflows)]
    for name, unit in river.turbines.items():
        init += [
            atom("fed-by", name, unit.reservoir),
            values(name, notch=0, min_notch=unit.min_notch, max_notch=unit.max_notch),
            values(name, water_per_notch=unit.water, mwh_per_notch=unit.mwh),
            values(name, start_wear=unit.start_wear),
        ]
    refilled = [f"(>= (volume {name}) {lake.volume})" for name, lake in river.reservoirs.items()]
    return sections(
        {"reservoir": river.reservoirs, "turbine": river.turbines, "period": periods},
        init,
        atom("and", atom("current", periods[-1]), *refilled),
    )


def solve(river: River) -> Answer:
    model = cp_model.CpModel()
    notch, profits = {}, []
    for name, unit in river.turbines.items():
        was_spinning = model.new_constant(0)
        for period, price in enumerate(river.prices):
            spinning, started = model.new_bool_var(""), model.new_bool_var("")
            setting = notch[name, period] = model.new_int_var(0, unit.max_notch, "")
            model.add(setting >= unit.min_notch * spinning)
            model.add(setting <= unit.max_notch * spinning)
            model.add(started >= spinning - was_spinning)
            profits.append(unit.mwh * price * setting - unit.start_wear * started)
            was_spinning = spinning

    def released(lake: str | None, period: int) -> cp_model.LinearExpr | int:
        return sum(
            unit.water * notch[name, period]
            for name, unit in river.turbines.items()
            if unit.reservoir == lake
        )

    above = None
    for name, lake in river.reservoirs.items():
        volume = model.new_constant(lake.volume)
        for period, inflow in enumerate(lake.inflows):
            left = volume - released(name, period)
            model.add(left >= lake.min_volume)
            volume = model.new_int_var(lake.min_volume, lake.max_volume, "")
            model.add(volume <= left + inflow + released(above, period))
        model.add(volume >= lake.volume)
        above = name
    model.maximize(sum(profits))

    solver, closed = optimize(model)
    plan, profit, running = [], 0, dict.fromkeys(river.turbines, False)
    for period, price in enumerate(river.prices):
        for name, unit in river.turbines.items():
            openings = solver.value(notch[name, period])
            if running[name] != bool(openings):
                running[name] = bool(openings)
                plan.append(atom("start" if openings else "stop", name))
                profit -= unit.start_wear if openings else 0
            plan += [atom("open-gate", name, unit.reservoir, f"t{period}")] * openings
            profit += unit.mwh * price * openings
        plan.append(atom("advance", f"t{period}", f"t{period + 1}"))
    return Answer(plan, profit, closed)


if __name__ == "__main__":
    main("hydropower", "maximize (- (sales) (wear))", generate, describe, solve)
