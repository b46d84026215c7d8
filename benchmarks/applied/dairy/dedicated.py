"""Milk collection as set partitioning, with a Boolean for each round that a kind of tanker can do.

The goal asks for all the milk, so each farm is pumped by exactly one tanker, which later unloads.
Unloading ends a tanker's day. Distances are straight lines rounded up, so no detour is shorter than
the direct drive. A tanker's cost and its minutes both rise with its distance. So some optimal plan
takes each tanker on a shortest tour of the farms that it pumps. The model lists every set of farms
that fits a tank and a shift, with such a tour. Tankers of one kind are alike, so it only limits
the number of rounds of each kind. Rounds do not affect one another, so any choice is a plan.
"""

import math
import random
from collections.abc import Iterator
from itertools import pairwise, permutations
from typing import NamedTuple

from ortools.sat.python import cp_model

from harness import TRUST_THE_RELAXATION, Answer, atom, main, optimize, sections, values

# By size: farms, rigid tankers, and tankers with a trailer.
DIMENSIONS = {1: (4, 1, 1), 2: (7, 2, 1), 3: (12, 3, 2), 4: (18, 5, 3), 5: (26, 6, 4)}
PLANT = "creamery"
CATCHMENT_KM = 25
SHIFT_MINUTES = 270
MINUTES_PER_KM = 2


class Kind(NamedTuple):
    name: str
    has_trailer: bool
    tank_size: int
    day_rate: int
    km_rate: int


RIGID = Kind("rigid", has_trailer=False, tank_size=15_000, day_rate=180, km_rate=2)
DRAWBAR = Kind("drawbar", has_trailer=True, tank_size=26_000, day_rate=220, km_rate=3)


class Farm(NamedTuple):
    litres: int
    pump_minutes: int
    tight_yard: bool


class District(NamedTuple):
    farms: dict[str, Farm]
    fleet: dict[Kind, list[str]]
    km: dict[tuple[str, str], int]


class Tour(NamedTuple):
    km: int
    stops: tuple[str, ...]


def generate(size: int) -> District:
    rng = random.Random(size)
    farm_count, *tanker_counts = DIMENSIONS[size]
    farms, places = {}, {PLANT: 0j}
    for index in range(farm_count):
        name, litres = f"f{index + 1}", 100 * rng.randint(25, 85)
        farms[name] = Farm(litres, 8 + litres // 500, tight_yard=rng.random() < 0.25)
        places[name] = complex(*(rng.uniform(-CATCHMENT_KM, CATCHMENT_KM) for _ in range(2)))
    fleet = {
        kind: [f"{kind.name}{index + 1}" for index in range(count)]
        for kind, count in zip((RIGID, DRAWBAR), tanker_counts, strict=True)
    }
    km = {(a, b): math.ceil(abs(places[a] - places[b])) for a, b in permutations(places, 2)}
    return District(farms, fleet, km)


def describe(district: District) -> str:
    init = [
        values(shift_minutes=SHIFT_MINUTES, minutes_per_km=MINUTES_PER_KM),
        values(delivered=0, total_cost=0),
    ]
    for kind, tankers in district.fleet.items():
        for name in tankers:
            init += [atom("has-trailer", name)] if kind.has_trailer else []
            init += [
                f"{atom('parked', name)} {atom('at', name, PLANT)}",
                values(name, on_board=0, minutes_worked=0, tank_size=kind.tank_size),
                values(name, day_rate=kind.day_rate, km_rate=kind.km_rate),
            ]
    for name, farm in district.farms.items():
        init += [atom("tight-yard", name)] if farm.tight_yard else []
        init.append(values(name, litres=farm.litres, pump_minutes=farm.pump_minutes))
    init += [values(*leg, km=km) for leg, km in district.km.items()]
    fleet = [name for tankers in district.fleet.values() for name in tankers]
    return sections(
        {"tanker": fleet, "plant": [PLANT], "farm": district.farms},
        init,
        f"(>= (delivered) {sum(farm.litres for farm in district.farms.values())})",
    )


def shortest_tours(district: District, kind: Kind) -> Iterator[Tour]:
    """A shortest tour for each set of farms that the kind can serve, by Held and Karp's recursion.

    A path that cannot return in time is dropped, because a further stop makes no return earlier.
    """
    km = district.km
    farms = {
        name: farm
        for name, farm in district.farms.items()
        if not (kind.has_trailer and farm.tight_yard)
    }
    paths: dict[frozenset[str], dict[str, Tour]] = {frozenset(): {PLANT: Tour(0, ())}}
    while paths:
        longer: dict[frozenset[str], dict[str, Tour]] = {}
        for visited, by_end in paths.items():
            room = kind.tank_size - sum(farms[name].litres for name in visited)
            minutes_left = SHIFT_MINUTES - sum(farms[name].pump_minutes for name in visited)
            for name, farm in farms.items():
                if name in visited or farm.litres > room:
                    continue
                length, stops = min((p.km + km[end, name], p.stops) for end, p in by_end.items())
                if MINUTES_PER_KM * (length + km[name, PLANT]) + farm.pump_minutes <= minutes_left:
                    longer.setdefault(visited | {name}, {})[name] = Tour(length, (*stops, name))
        paths = longer
        for by_end in paths.values():
            yield min(Tour(path.km + km[end, PLANT], path.stops) for end, path in by_end.items())


def solve(district: District) -> Answer:
    model = cp_model.CpModel()
    rounds = {
        kind: {tour: model.new_bool_var("") for tour in shortest_tours(district, kind)}
        for kind in district.fleet
    }
    visits: dict[str, list[cp_model.IntVar]] = {name: [] for name in district.farms}
    costs = []
    for kind, tours in rounds.items():
        model.add(sum(tours.values()) <= len(district.fleet[kind]))
        for tour, chosen in tours.items():
            costs.append((kind.day_rate + kind.km_rate * tour.km) * chosen)
            for name in tour.stops:
                visits[name].append(chosen)
    for options in visits.values():
        model.add_exactly_one(options)
    model.minimize(sum(costs))

    solver, closed = optimize(model, **TRUST_THE_RELAXATION)
    plan = []
    for kind, tours in rounds.items():
        driven = [tour for tour, chosen in tours.items() if solver.value(chosen)]
        for tanker, tour in zip(district.fleet[kind], driven, strict=False):
            plan.append(atom("send-out", tanker))
            for here, there in pairwise((PLANT, *tour.stops, PLANT)):
                plan.append(atom("drive", tanker, here, there))
                plan.append(atom("unload" if there == PLANT else "pump", tanker, there))
    return Answer(plan, solver.value(sum(costs)), closed)


if __name__ == "__main__":
    main("dairy", "minimize (total-cost)", generate, describe, solve)
