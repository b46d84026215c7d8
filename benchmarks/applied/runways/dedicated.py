"""Arrivals, with a Boolean for each flight, runway and tick, and a path for each runway.

A plan is a sequence of flights for each runway, each landing as early as its leader allows. Every
gap and every earliest touchdown is a whole number of ticks, so every touchdown is too. A runway's
path picks the next class, waits out the gap and perhaps longer, and lands one flight of that
class. So every plan is a solution of the same cost.

A solution gives the plan that lands the flights in the order of their ticks. That plan lands no
flight later than the solution does, so it is valid and costs no more.
"""

import random
from collections import defaultdict
from typing import NamedTuple

from ortools.sat.python import cp_model

from harness import TRUST_THE_RELAXATION, Answer, atom, main, optimize, sections, values

# By size: flights and runways.
DIMENSIONS = {1: (4, 1), 2: (8, 1), 3: (14, 2), 4: (22, 2), 5: (36, 3)}
# In seconds, by the leader's class and then the follower's.
GAPS = {
    "heavy": {"heavy": 100, "medium": 130, "light": 180},
    "medium": {"heavy": 70, "medium": 80, "light": 140},
    "light": {"heavy": 70, "medium": 70, "light": 80},
}
TICK_SECONDS = 10
SECONDS_BETWEEN_ARRIVALS_PER_RUNWAY = 100
# Each runway took an aircraft of this class at time 0.
FIRST_LEADER = "medium"
SHORT_RUNWAY = "rwy2"
FUEL_WEIGHT = 3
METRIC = f"minimize (+ (weighted-delay) (* {FUEL_WEIGHT} (fuel-on-ground)))"


class Flight(NamedTuple):
    """`taxi_fuel` has the runways that accept the flight."""

    wake: str
    eta: int
    max_hold: int
    priority: int
    taxi_fuel: dict[str, int]


class Airport(NamedTuple):
    flights: dict[str, Flight]
    runways: list[str]


def accepts(runway: str, wake: str) -> bool:
    return (runway, wake) != (SHORT_RUNWAY, "heavy")


def generate(size: int) -> Airport:
    rng = random.Random(size)
    flight_count, runway_count = DIMENSIONS[size]
    runways = [f"rwy{index + 1}" for index in range(runway_count)]
    rush = flight_count * SECONDS_BETWEEN_ARRIVALS_PER_RUNWAY // runway_count
    flights = {}
    etas = sorted(rng.randrange(60, rush, TICK_SECONDS) for _ in range(flight_count))
    for index, eta in enumerate(etas):
        wake, bulk = rng.choices([("light", 1), ("medium", 2), ("heavy", 4)], (2, 5, 3))[0]
        flights[f"flight{index + 1}"] = Flight(
            wake=wake,
            eta=eta,
            max_hold=60 * rng.randint(6, 15),
            priority=bulk + rng.randint(0, 2),
            taxi_fuel={each: bulk * rng.randint(15, 40) for each in runways if accepts(each, wake)},
        )
    return Airport(flights, runways)


def describe(airport: Airport) -> str:
    init = [values(weighted_delay=0, fuel_on_ground=0)]
    init += [values(one, other, gap=gap) for one in GAPS for other, gap in GAPS[one].items()]
    for runway in airport.runways:
        init += [atom("last-class", runway, FIRST_LEADER), values(runway, last_touchdown=0)]
        init += [atom("accepts", runway, wake) for wake in GAPS if accepts(runway, wake)]
    for name, flight in airport.flights.items():
        init += [
            f"{atom('inbound', name)} {atom('class-of', name, flight.wake)}",
            values(name, eta=flight.eta, max_hold=flight.max_hold, priority=flight.priority),
            " ".join(values(name, each, taxi_fuel=fuel) for each, fuel in flight.taxi_fuel.items()),
        ]
    return sections(
        {"flight": airport.flights, "runway": airport.runways, "wake-class": GAPS},
        init,
        "(forall (?f - flight) (landed ?f))",
    )


def keep_gaps(
    model: cp_model.CpModel, landings: dict[tuple[int, str], list[cp_model.IntVar]]
) -> None:
    """Lays one path through a runway's landings, which are listed by their time and class."""
    cleared: dict[tuple[int, str], list[cp_model.IntVar]] = defaultdict(list)

    def clear_a_follower(time: int, leader: str, landed: cp_model.LinearExprT) -> None:
        choices = {follower: model.new_bool_var("") for follower in GAPS}
        model.add(sum(choices.values()) <= landed)
        for follower, chosen in choices.items():
            cleared[time + GAPS[leader][follower], follower].append(chosen)

    clear_a_follower(0, FIRST_LEADER, 1)
    for (time, wake), options in landings.items():
        clear_a_follower(time, wake, sum(options))
    end = max(time for time, _ in landings)
    for wake in GAPS:
        waiting = model.new_constant(0)
        for time in range(0, end + 1, TICK_SECONDS):
            ready = waiting + sum(cleared[time, wake])
            waiting = model.new_bool_var("")
            model.add(waiting + sum(landings.get((time, wake), [])) == ready)


def price(flight: Flight, runway: str, time: int) -> int:
    return flight.priority * (time - flight.eta) + FUEL_WEIGHT * flight.taxi_fuel[runway]


def solve(airport: Airport) -> Answer:
    model, flights = cp_model.CpModel(), airport.flights
    lands = {}
    for name, flight in flights.items():
        options = {
            (time, runway, name): model.new_bool_var("")
            for time in range(flight.eta, flight.eta + flight.max_hold + 1, TICK_SECONDS)
            for runway in flight.taxi_fuel
        }
        model.add_exactly_one(options.values())
        lands.update(options)
    for runway in airport.runways:
        landings = defaultdict(list)
        for (time, place, name), chosen in lands.items():
            if place == runway:
                landings[time, flights[name].wake].append(chosen)
        keep_gaps(model, landings)
    model.minimize(
        sum(
            price(flights[name], runway, time) * chosen
            for (time, runway, name), chosen in lands.items()
        )
    )

    solver, closed = optimize(model, **TRUST_THE_RELAXATION)
    plan, cost = [], 0
    last = dict.fromkeys(airport.runways, (FIRST_LEADER, 0))
    for _, runway, name in sorted(key for key, chosen in lands.items() if solver.value(chosen)):
        flight = flights[name]
        leader, time = last[runway]
        time = max(flight.eta, time + GAPS[leader][flight.wake])
        last[runway] = flight.wake, time
        plan.append(atom("land", name, runway, leader, flight.wake))
        cost += price(flight, runway, time)
    return Answer(plan, cost, closed)


if __name__ == "__main__":
    main("runways", METRIC, generate, describe, solve)
