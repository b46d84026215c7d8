package milplan.testing;

import java.util.Random;
import java.util.regex.Pattern;
import milplan.analysis.Grids;
import milplan.language.TaskText;
import milplan.task.Task;

/**
 * Small business models with seeded numbers. In the texts, {@code <2..5>} is a random number, and
 * {@code TICK(condition; effects)} is the action that ends a period.
 */
public enum PeriodTasks {
  /** Set-ups that form a walk, hours that are reset, and stock that costs. */
  LOTS(
      """
      (:predicates (set ?p - thing)) (:functions (hours) (stock ?p - thing) (due ?p - thing))
      (:action change :parameters (?p ?q - thing)
        :precondition (and (set ?p) (not (= ?p ?q)) (>= (hours) 1))
        :effect (and (not (set ?p)) (set ?q) (decrease (hours) 1) (increase (cost) <2..9>)))
      (:action make :parameters (?p - thing) :precondition (and (set ?p) (>= (hours) 1))
        :effect (and (decrease (hours) 1) (increase (stock ?p) <2..3>)))
      TICK((forall (?p - thing) (>= (stock ?p) (due ?p)));
        (assign (hours) 4)
        (forall (?p - thing) (and (decrease (stock ?p) (due ?p)) (increase (cost) (stock ?p)))))
      """,
      """
      (set a) (= (hours) 4) (= (stock a) 0) (= (stock b) <1..2>) (= (stock c) <1..3>)
      (= (due a) <0..2>) (= (due b) 1) (= (due c) 1)
      """,
      "END"),

  /** A peak that the counted action raises. */
  PEAK(
      """
      (:predicates (on ?v - thing)) (:functions (left ?v - thing) (kw ?v - thing) (load) (peak))
      (:action charge :parameters (?v - thing) :precondition (and (not (on ?v)) (> (left ?v) 0))
        :effect (and (on ?v) (decrease (left ?v) 1) (increase (load) (kw ?v))
          (when (> (+ (load) (kw ?v)) (peak))
            (and (assign (peak) (+ (load) (kw ?v)))
                 (increase (cost) (* 2 (- (+ (load) (kw ?v)) (peak))))))))
      TICK((and); (assign (load) 0) (forall (?v - thing) (not (on ?v))))
      """,
      """
      (= (left a) <1..2>) (= (left b) <1..2>) (= (left c) 1) (= (load) 0) (= (peak) <0..2>)
      (= (kw a) <1..4>) (= (kw b) <1..4>) (= (kw c) <2..5>)
      """,
      "(forall (?v - thing) (<= (left ?v) 0))"),

  /** The same peak with {@code max}, in the action that ends the period. */
  PEAK_AT_TICK(
      """
      (:predicates (on ?v - thing)) (:functions (left ?v - thing) (kw ?v - thing) (room) (peak))
      (:action charge :parameters (?v - thing) :precondition (and (not (on ?v)) (> (left ?v) 0))
        :effect (and (on ?v) (decrease (left ?v) 1) (decrease (room) (kw ?v))))
      TICK((and); (assign (room) 20) (assign (peak) (max (peak) (- 20 (room))))
        (increase (cost) (max 0 (- (- 20 (room)) (peak)))) (forall (?v - thing) (not (on ?v))))
      """,
      """
      (= (left a) <1..2>) (= (left b) <1..2>) (= (left c) 1) (= (room) 20) (= (peak) 0)
      (= (kw a) <1..4>) (= (kw b) <1..4>) (= (kw c) <2..5>)
      """,
      "END (forall (?v - thing) (<= (left ?v) 0))"),

  /** Overtime, paid by the job that runs into it. */
  OVERTIME(
      """
      (:predicates (done ?j - thing)) (:functions (used) (long ?j - thing) (waiting))
      (:action work :parameters (?j - thing)
        :precondition (and (not (done ?j)) (<= (+ (used) (long ?j)) 9))
        :effect (and (done ?j) (increase (used) (long ?j)) (decrease (waiting) 1)
          (increase (cost) (* 2 (- (max 4 (+ (used) (long ?j))) (max 4 (used)))))))
      TICK((and); (assign (used) 0) (increase (cost) (* <1..5> (waiting))))
      """,
      "(= (used) 0) (= (waiting) 3) (= (long a) <1..2>) (= (long b) <3..4>) (= (long c) <4..6>)",
      "(forall (?j - thing) (done ?j))"),

  /** A discount from some quantity on, with no periods. */
  TIERS(
      """
      (:predicates (open ?s - thing))
      (:functions (bought ?s - thing) (list ?s - thing) (low ?s - thing) (have))
      (:action open :parameters (?s - thing) :precondition (not (open ?s))
        :effect (and (open ?s) (increase (cost) <1..6>)))
      (:action buy :parameters (?s - thing) :precondition (and (open ?s) (< (bought ?s) 4))
        :effect (and (increase (bought ?s) 1) (increase (have) 1)
          (when (< (bought ?s) 2) (increase (cost) (list ?s)))
          (when (>= (bought ?s) 2) (increase (cost) (low ?s)))))
      """,
      """
      (= (have) 0) (= (bought a) 0) (= (bought b) 0) (= (bought c) 0)
      (= (list a) <4..9>) (= (list b) <4..9>) (= (list c) <4..9>)
      (= (low a) <1..4>) (= (low b) <1..4>) (= (low c) <1..9>)
      """,
      "(>= (have) <3..9>)"),

  /** Jobs go to alike bins, a few in each period. */
  BINS(
      """
      (:predicates (waits ?j - thing) (open ?b - bin))
      (:functions (size ?j - thing) (space ?b - bin) (window))
      (:action open :parameters (?b - bin) :precondition (not (open ?b))
        :effect (and (open ?b) (increase (cost) 5)))
      (:action put :parameters (?j - thing ?b - bin)
        :precondition (and (waits ?j) (open ?b) (>= (space ?b) (size ?j)) (>= (window) (size ?j)))
        :effect (and (not (waits ?j)) (decrease (space ?b) (size ?j)) (decrease (window) (size ?j))))
      TICK((and); (assign (window) 6) (forall (?j - thing) (when (waits ?j) (increase (cost) <1..3>))))
      """,
      """
      (waits a) (waits b) (waits c) (= (window) 6) (= (space x) 7) (= (space y) 7) (= (space z) 7)
      (= (size a) <2..5>) (= (size b) <2..5>) (= (size c) <2..5>)
      """,
      "(forall (?j - thing) (not (waits ?j)))"),

  /** Trucks that the first item pays for, told by a fact and by a load of zero. */
  FIRST_USE(
      """
      (:predicates (done ?j - thing) (used ?b - bin)) (:functions (size ?j - thing) (load ?b - bin))
      (:action put :parameters (?j - thing ?b - bin)
        :precondition (and (not (done ?j)) (<= (+ (load ?b) (size ?j)) 8))
        :effect (and (done ?j) (increase (load ?b) (size ?j))
          (when (not (used ?b)) (and (used ?b) (increase (cost) <3..6>)))
          (when (= (load ?b) 0) (increase (cost) <1..2>))))
      """,
      """
      (= (load x) 0) (= (load y) 0) (= (load z) 0)
      (= (size a) <2..3>) (= (size b) <4..5>) (= (size c) <2..6>)
      """,
      "(forall (?j - thing) (done ?j))"),

  /** A turbine that is started for a price, and a reservoir that spills. */
  TURBINE(
      """
      (:predicates (on)) (:functions (water) (gate))
      (:action start :precondition (not (on)) :effect (and (on) (increase (cost) <1..5>)))
      (:action stop :precondition (and (on) (= (gate) 0)) :effect (not (on)))
      (:action open :precondition (and (on) (< (gate) 3) (>= (water) 1))
        :effect (and (increase (gate) 1) (decrease (water) 1) (decrease (cost) <1..3>)))
      TICK((imply (on) (>= (gate) 2)); (assign (gate) 0) (assign (water) (min 4 (+ (water) <1..2>))))
      """,
      "(= (water) <0..4>) (= (gate) 0)",
      "END (>= (water) 2)"),

  /** One round with a shift that only its last action tests, and a quota for a goal. */
  ROUND(
      """
      (:predicates (parked) (out) (at ?f - thing) (done ?f - thing))
      (:functions (load) (minutes) (brought) (milk ?f - thing))
      (:action leave :precondition (parked) :effect (and (not (parked)) (out)))
      (:action drive :parameters (?f ?g - thing)
        :precondition (and (out) (at ?f) (not (= ?f ?g)) (< (minutes) 9))
        :effect (and (not (at ?f)) (at ?g) (increase (minutes) 1) (increase (cost) <1..3>)))
      (:action pump :parameters (?f - thing) :precondition (and (at ?f) (not (done ?f)))
        :effect (and (done ?f) (increase (load) (milk ?f)) (increase (minutes) (milk ?f))))
      (:action unload :parameters (?f - thing)
        :precondition (and (out) (at ?f) (= (milk ?f) 0) (<= (minutes) <5..9>))
        :effect (and (not (out)) (increase (brought) (load)) (assign (load) 0)))
      """,
      """
      (parked) (at a) (= (load) 0) (= (minutes) 0) (= (brought) 0)
      (= (milk a) 0) (= (milk b) <1..3>) (= (milk c) <2..3>)
      """,
      "(>= (brought) <2..3>)"),

  /** A price for each two things that end up in one place, paid by the later of them. */
  CLASHES(
      """
      (:predicates (done ?j - thing) (in ?j - thing ?b - bin)) (:functions (fee ?b - bin))
      (:action put :parameters (?j - thing ?b - bin) :precondition (not (done ?j))
        :effect (and (done ?j) (in ?j ?b) (increase (cost) (fee ?b))
          (forall (?k - thing ?c - bin) (when (and (not (= ?j ?k)) (in ?k ?c))
            (and (increase (cost) 1) (when (= ?b ?c) (increase (cost) <1..4>)))))))
      """,
      "(= (fee x) <0..2>) (= (fee y) <1..4>) (= (fee z) <2..6>)",
      "(forall (?j - thing) (done ?j))"),

  /** Wear that prices each run, a service that resets it, and sales that are lost. */
  WEAR(
      """
      (:predicates (busy ?m - bin)) (:functions (wear ?m - bin) (stock))
      (:action run :parameters (?m - bin) :precondition (and (not (busy ?m)) (<= (wear ?m) 2))
        :effect (and (busy ?m) (increase (wear ?m) 1) (increase (stock) 1) (increase (cost) (wear ?m))))
      (:action service :parameters (?m - bin) :precondition (not (busy ?m))
        :effect (and (busy ?m) (assign (wear ?m) 0) (increase (cost) <1..2>)))
      TICK((and); (forall (?m - bin) (not (busy ?m)))
        (when (>= (stock) 2) (and (decrease (stock) 2) (decrease (cost) 8)))
        (when (< (stock) 2) (and (assign (stock) 0) (decrease (cost) (* 4 (stock))))))
      """,
      "(= (stock) 0) (= (wear x) <0..3>) (= (wear y) <1..3>) (= (wear z) 3)",
      "END"),

  /** A generator that stops only while it gives nothing, and a valve that turns for free. */
  SWITCHES(
      """
      (:predicates (on) (valve)) (:functions (out) (up) (bought))
      (:action start :precondition (not (on)) :effect (and (on) (assign (up) 0) (increase (cost) <1..6>)))
      (:action stop :precondition (and (on) (>= (up) <1..2>) (= (out) 0)) :effect (not (on)))
      (:action turn-on :effect (valve))
      (:action turn-off :effect (not (valve)))
      (:action raise :precondition (and (on) (valve) (< (out) 3))
        :effect (and (increase (out) 1) (increase (cost) 1)))
      (:action buy :precondition (and (not (valve)) (< (bought) 2))
        :effect (and (increase (bought) 1) (increase (cost) <2..5>)))
      TICK((>= (+ (out) (bought)) <1..4>);
        (assign (out) 0) (assign (bought) 0) (when (on) (and (increase (up) 1) (increase (cost) <1..4>))))
      """,
      "(= (out) 0) (= (up) 0) (= (bought) 0)",
      "END");

  private static final Pattern NUMBER = Pattern.compile("<(\\d+)\\.\\.(\\d+)>");
  private static final Pattern TICK = Pattern.compile("(?s)TICK\\((.*?);(.*)\\)\\s*$");

  private final String domain;
  private final String init;
  private final String goal;

  PeriodTasks(String domain, String init, String goal) {
    this.domain = domain;
    this.init = init;
    this.goal = goal;
  }

  /** Three periods: as objects for an even seed, and as a counter for an odd one. */
  public Task of(long seed) {
    boolean isCounter = seed % 2 == 1;
    String tick =
        isCounter
            ? "(:action tick :precondition (and (< (day) 3) $1) :effect (and (increase (day) 1) $2))"
            : """
              (:action tick :parameters (?t ?u - slot) :precondition (and (now ?t) (next ?t ?u) $1)
                :effect (and (not (now ?t)) (now ?u) $2))
              """;
    String sections =
        TICK.matcher(domain)
            .replaceAll(tick)
            .replace("(:predicates", "(:predicates (now ?t - slot) (next ?t ?u - slot)")
            .replace("(:functions", "(:functions (day) (cost)");
    String problem =
        """
        (:objects a b c - thing x y z - bin t0 t1 t2 t3 - slot)
        (:init (= (cost) 0) (= (day) 0) (now t0) (next t0 t1) (next t1 t2) (next t2 t3) %s)
        (:goal (and %s)) (:metric minimize (cost))
        """
            .formatted(init, goal.replace("END", isCounter ? "(= (day) 3)" : "(now t3)"));
    Random random = new Random(seed * 7919 + 1);
    return Grids.rescale(
        TaskText.of(
                numbered(
                    "(:requirements :adl :numeric-fluents) (:types thing bin slot) " + sections,
                    random),
                numbered(problem, random))
            .ground());
  }

  private static String numbered(String text, Random random) {
    return NUMBER
        .matcher(text)
        .replaceAll(
            range ->
                Integer.toString(
                    random.nextInt(
                        Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)) + 1)));
  }
}
