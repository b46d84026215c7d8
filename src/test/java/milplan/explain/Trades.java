package milplan.explain;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.language.TaskText;

/** Models from several trades, each with one number that leaves it no plan. */
final class Trades {
  private Trades() {}

  /** The last beam needs more than any crane has left. A beam is rigged before it is set down. */
  static TaskText buildingSite(int beams) {
    return TaskText.of(
        """
        (:types crane beam)
        (:predicates (stacked ?b - beam) (hooked ?b - beam ?c - crane) (rigged ?b - beam ?c - crane) (placed ?b - beam))
        (:functions (spare ?c - crane) (tons ?b - beam))
        (:action hook :parameters (?b - beam ?c - crane)
          :precondition (and (stacked ?b) (>= (spare ?c) (tons ?b)))
          :effect (and (not (stacked ?b)) (hooked ?b ?c) (decrease (spare ?c) (tons ?b))))
        (:action rig :parameters (?b - beam ?c - crane) :precondition (hooked ?b ?c)
          :effect (and (not (hooked ?b ?c)) (rigged ?b ?c)))
        (:action restack :parameters (?b - beam ?c - crane) :precondition (hooked ?b ?c)
          :effect (and (not (hooked ?b ?c)) (stacked ?b) (increase (spare ?c) (tons ?b))))
        (:action place :parameters (?b - beam ?c - crane) :precondition (rigged ?b ?c)
          :effect (and (not (rigged ?b ?c)) (placed ?b) (increase (spare ?c) (tons ?b))))
        """,
        """
        (:objects small large - crane %s - beam)
        (:init (= (spare small) 6) (= (spare large) 12) %s)
        (:goal (forall (?b - beam) (placed ?b)))
        """
            .formatted(
                each(beams, "b%d"),
                each(
                    beams,
                    b ->
                        "(stacked b%d) (= (tons b%1$d) %d)"
                            .formatted(b, b < beams ? 2 + b % 5 : 14))));
  }

  /** Each operation takes 3 or 4 hours, and each theatre is open for 9. */
  static TaskText surgery(int patients, int theatres) {
    return TaskText.of(
        """
        (:types patient theatre) (:predicates (treated ?p - patient))
        (:functions (booked ?t - theatre) (open-hours ?t - theatre) (hours ?p - patient))
        (:action operate :parameters (?p - patient ?t - theatre)
          :precondition (and (not (treated ?p)) (<= (+ (booked ?t) (hours ?p)) (open-hours ?t)))
          :effect (and (treated ?p) (increase (booked ?t) (hours ?p))))
        """,
        """
        (:objects %s - patient %s - theatre) (:init %s %s)
        (:goal (forall (?p - patient) (treated ?p)))
        """
            .formatted(
                each(patients, "p%d"),
                each(theatres, "t%d"),
                each(patients, p -> "(= (hours p%d) %d)".formatted(p, 3 + p % 2)),
                each(theatres, "(= (booked t%d) 0) (= (open-hours t%1$d) 9)")));
  }

  /** The pump is too weak for the sprinkler, and the last field needs more than drips give. */
  static TaskText irrigation(int fields, int days) {
    return TaskText.of(
        """
        (:types field day nozzle)
        (:predicates (today ?d - day) (follows ?d ?e - day) (watered ?f - field))
        (:functions (moisture ?f - field) (target ?f - field) (flow ?n - nozzle) (drawn) (pump))
        (:action water :parameters (?f - field ?n - nozzle)
          :precondition (and (not (watered ?f)) (<= (+ (drawn) (flow ?n)) (pump)))
          :effect (and (watered ?f) (increase (drawn) (flow ?n)) (increase (moisture ?f) (flow ?n))))
        (:action sleep :parameters (?d ?e - day) :precondition (and (today ?d) (follows ?d ?e))
          :effect (and (not (today ?d)) (today ?e) (assign (drawn) 0) (forall (?f - field) (not (watered ?f)))))
        """,
        """
        (:objects %s - field %s - day drip sprinkler - nozzle)
        (:init (today d1) (= (flow drip) 2) (= (flow sprinkler) 15) (= (drawn) 0) (= (pump) 12) %s %s)
        (:goal (forall (?f - field) (>= (moisture ?f) (target ?f))))
        """
            .formatted(
                each(fields, "f%d"),
                each(days, "d%d"),
                each(days - 1, d -> "(follows d%d d%d)".formatted(d, d + 1)),
                each(
                    fields,
                    f ->
                        "(= (moisture f%d) 5) (= (target f%1$d) %d)"
                            .formatted(f, f < fields ? 7 : 8 + 2 * days))));
  }

  /** The oven's hours come back each day, and one shift is too short for all orders. */
  static TaskText bakery(int orders) {
    return TaskText.of(
        """
        (:types order day) (:predicates (today ?d - day) (follows ?d ?e - day) (baked ?o - order))
        (:functions (oven-left) (shift) (minutes ?o - order))
        (:action bake :parameters (?o - order) :precondition (and (not (baked ?o)) (>= (oven-left) (minutes ?o)))
          :effect (and (baked ?o) (decrease (oven-left) (minutes ?o))))
        (:action close :parameters (?d ?e - day) :precondition (and (today ?d) (follows ?d ?e))
          :effect (and (not (today ?d)) (today ?e) (assign (oven-left) (shift))))
        """,
        """
        (:objects %s - order mon tue - day)
        (:init (today mon) (follows mon tue) (= (oven-left) 0) (= (shift) %d) %s)
        (:goal (forall (?o - order) (baked ?o)))
        """
            .formatted(
                each(orders, "o%d"), 30 * orders - 10, each(orders, "(= (minutes o%d) 30)")));
  }

  private static String each(int count, String format) {
    return each(count, format::formatted);
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.rangeClosed(1, count).mapToObj(text).collect(Collectors.joining(" "));
  }
}
