package milplan.method.routes;

import java.util.Random;
import milplan.analysis.Grids;
import milplan.language.TaskText;
import milplan.task.Task;

/** Ways to write a task of routing or sequencing, over the same random data. */
enum Wording {
  DRIVE_AND_SERVE_IN_ONE(
      """
      (:action serve :parameters (?v - van ?a - site ?c - client)
        :precondition (and (at ?v ?a) (pending ?c) (<= (+ (time ?v) (way ?a ?c)) (+ (opens ?c) 25)))
        :effect (and (not (at ?v ?a)) (at ?v ?c) (not (pending ?c)) (increase (paid) (way ?a ?c))
          (assign (time ?v) (max (opens ?c) (+ (time ?v) (way ?a ?c))))))
      (:action return :parameters (?v - van ?c - client) :precondition (at ?v ?c)
        :effect (and (not (at ?v ?c)) (at ?v depot) (increase (paid) (way ?c depot))))
      """,
      "(forall (?c - client) (not (pending ?c))) (forall (?v - van) (at ?v depot))"),
  WAITING_BY_THE_MINUTE(
      drive("(<= (time ?v) 45)", "(increase (time ?v) (way ?a ?b))")
          + serve("(>= (time ?v) (opens ?c)) (<= (time ?v) (+ (opens ?c) 25))", "")
          + """
          (:action wait :parameters (?v - van) :precondition (<= (time ?v) 20)
            :effect (increase (time ?v) 1))
          """,
      "(forall (?c - client) (done ?c))"),
  HIRING_AND_RELOADING(
      drive("(hired ?v)", "")
          + """
          (:action hire :parameters (?v - van) :effect (and (hired ?v) (increase (paid) 5)))
          (:action reload :parameters (?v - van) :precondition (at ?v depot)
            :effect (assign (load ?v) 6))
          (:action pump :parameters (?v - van ?c - client)
            :precondition (and (at ?v ?c) (>= (load ?v) (size ?c)))
            :effect (and (decrease (load ?v) (size ?c)) (assign (size ?c) 0)))
          """,
      "(forall (?c - client) (= (size ?c) 0)) (forall (?v - van) (at ?v depot))"),
  FETCHING_ON_A_SPARSE_MAP(
      drive("(road ?a ?b) (<= (+ (time ?v) (way ?a ?b)) 40)", "(increase (time ?v) (way ?a ?b))")
          + """
          (:action rest :parameters (?v - van) :precondition (at ?v depot)
            :effect (and (assign (time ?v) 0) (increase (paid) 2)))
          (:action fetch :parameters (?v - van ?c - client)
            :precondition (and (at ?v ?c) (pending ?c) (<= (+ (load ?v) (size ?c)) 6))
            :effect (and (not (pending ?c)) (aboard ?c ?v) (increase (load ?v) (size ?c))))
          (:action bring :parameters (?v - van ?c - client)
            :precondition (and (at ?v depot) (aboard ?c ?v))
            :effect (and (not (aboard ?c ?v)) (done ?c) (decrease (load ?v) (size ?c))))
          """,
      "(forall (?c - client) (done ?c))"),
  LATENESS(
      freeDrive(14) + serve("", "(increase (paid) (* (size ?c) (max 0 (- (time ?v) (opens ?c)))))"),
      "(forall (?c - client) (done ?c))"),
  MAKESPAN(
      freeDrive(14) + serve("", "(when (> (time ?v) (paid)) (assign (paid) (time ?v)))"),
      "(forall (?c - client) (done ?c))"),
  REWARDS(
      freeDrive(9) + serve("", "(decrease (paid) (size ?c))"), "(forall (?v - van) (at ?v depot))"),
  SOFT_GOALS(
      drive("", "") + serve("", ""),
      "(forall (?c - client) (preference seen (done ?c)))",
      "(+ (paid) (* 4 (is-violated seen)))"),
  EACH_PLACE_ONCE(
      drive("(= ?v v0) (not (entered ?b))", "(entered ?b)"),
      "(forall (?s - site) (entered ?s)) (at v0 depot)"),
  ANY_THREE_CLIENTS(drive("", "") + serve("", "(increase (load v0) 1)"), "(>= (load v0) 3)"),
  SHIFTS_THAT_BEGIN_AND_END(
      drive("(hired ?v)", "")
          + serve("(<= (load ?v) 2)", "(increase (load ?v) 1)")
          + """
          (:action begin :parameters (?v - van) :precondition (not (paid-off ?v))
            :effect (and (hired ?v) (increase (paid) 1)))
          (:action end :parameters (?v - van) :precondition (and (hired ?v) (at ?v depot))
            :effect (and (not (hired ?v)) (paid-off ?v)))
          """,
      "(forall (?c - client) (done ?c)) (forall (?v - van) (paid-off ?v))"),
  QUOTA_IN_UNEQUAL_PARTS(
      drive("", "") + serve("", "(increase (load v0) (+ 3 (size ?c)))"), "(> (load v0) 11)"),
  QUOTA_OF_FETCHED_LOADS(
      drive("(= ?v v0)", "")
          + """
          (:action fetch :parameters (?c - client) :precondition (and (at v0 ?c) (pending ?c))
            :effect (and (not (pending ?c)) (aboard ?c v0)))
          (:action bring :parameters (?c - client) :precondition (and (at v0 depot) (aboard ?c v0))
            :effect (and (not (aboard ?c v0)) (increase (load v0) (+ 3 (size ?c)))))
          """,
      "(>= (load v0) 12)"),
  QUOTA_THROUGH_ROUNDS_WITH_A_LIMIT(
      drive("(hired ?v)", "")
          + """
          (:action begin :parameters (?v - van) :precondition (not (paid-off ?v))
            :effect (and (hired ?v) (paid-off ?v) (increase (paid) 3)))
          (:action drain :parameters (?v - van ?c - client) :precondition (at ?v ?c)
            :effect (and (increase (load ?v) (size ?c)) (assign (size ?c) 0)))
          (:action end :parameters (?v - van)
            :precondition (and (hired ?v) (at ?v depot) (<= (load ?v) 4))
            :effect (and (not (hired ?v)) (increase (time v0) (load ?v)) (assign (load ?v) 0)))
          """,
      "(>= (time v0) 5)"),
  SET_UPS_THAT_JOBS_SHARE(
      """
      (:action run :parameters (?v - van ?a ?b - site ?c - client)
        :precondition (and (at ?v ?a) (pending ?c) (road ?c ?b) (= ?b depot))
        :effect (and (not (at ?v ?a)) (at ?v ?b) (not (pending ?c)) (increase (paid) (size ?c))))
      (:action switch :parameters (?v - van ?a ?b - site) :precondition (at ?v ?a)
        :effect (and (not (at ?v ?a)) (at ?v ?b) (increase (paid) 1)))
      """,
      "(forall (?c - client) (imply (road ?c depot) (not (pending ?c))))"),
  TWO_MACHINES_IN_A_ROW(
      """
      (:action first :parameters (?c - client) :precondition (pending ?c)
        :effect (and (not (pending ?c)) (aboard ?c v0)
          (increase (time v0) (size ?c)) (assign (ready ?c) (+ (time v0) (size ?c)))))
      (:action second :parameters (?c - client) :precondition (aboard ?c v0)
        :effect (and (not (aboard ?c v0)) (done ?c)
          (assign (time v1) (+ (way depot ?c) (max (time v1) (ready ?c))))))
      """,
      "(forall (?c - client) (done ?c))",
      "(time v1)");

  private static final String DECLARATIONS =
      """
      (:requirements :adl :typing :fluents :preferences)
      (:types van site - object client - site) (:constants depot - site v0 v1 - van)
      (:predicates (at ?v - van ?s - site) (road ?a ?b - site) (hired ?v - van)
        (paid-off ?v - van) (entered ?s - site)
        (pending ?c - client) (aboard ?c - client ?v - van) (done ?c - client))
      (:functions (way ?a ?b - site) (opens ?c - client) (size ?c - client) (ready ?c - client)
        (time ?v - van) (load ?v - van) (paid))
      """;

  private final String actions;
  private final String goal;
  private final String metric;

  Wording(String actions, String goal) {
    this(actions, goal, "(paid)");
  }

  Wording(String actions, String goal, String metric) {
    this.actions = actions;
    this.goal = goal;
    this.metric = metric;
  }

  /** Two vans, and clients on a tree of roads around the depot. */
  Task task(long seed, int clients) {
    Random random = new Random(seed);
    StringBuilder objects = new StringBuilder();
    StringBuilder init = new StringBuilder("(= (paid) 0)");
    for (String van : new String[] {"v0", "v1"}) {
      init.append("(at %1$s depot) (= (time %1$s) 0) (= (load %1$s) 0)".formatted(van));
    }
    int[] xs = random.ints(clients + 1, 0, 4).toArray();
    int[] ys = random.ints(clients + 1, 0, 4).toArray();
    for (int at = 1; at <= clients; at++) {
      objects.append(site(at)).append(' ');
      init.append(
          "(pending %1$s) (= (ready %1$s) 0) (= (opens %1$s) %2$d) (= (size %1$s) %3$d)"
              .formatted(site(at), random.nextInt(12), 1 + random.nextInt(4)));
      init.append(
          "(road %1$s %2$s) (road %2$s %1$s)".formatted(site(at), site(random.nextInt(at) / 2)));
      for (int other = 0; other < at; other++) {
        int way = 1 + Math.abs(xs[at] - xs[other]) + Math.abs(ys[at] - ys[other]);
        init.append(
            "(= (way %1$s %2$s) %3$d) (= (way %2$s %1$s) %3$d)"
                .formatted(site(at), site(other), way));
      }
    }
    String problem =
        "(:objects %s - client) (:init %s) (:goal (and %s)) (:metric minimize %s)"
            .formatted(objects, init, goal, metric);
    return Grids.rescale((Task) TaskText.of(DECLARATIONS + actions, problem).grounding().task());
  }

  private static String site(int number) {
    return number == 0 ? "depot" : "c" + number;
  }

  private static String drive(String condition, String effect) {
    return move(condition, effect + " (increase (paid) (way ?a ?b))");
  }

  private static String freeDrive(int mostTime) {
    return move(
        "(<= (+ (time ?v) (way ?a ?b)) " + mostTime + ")", "(increase (time ?v) (way ?a ?b))");
  }

  private static String move(String condition, String effect) {
    return """
        (:action drive :parameters (?v - van ?a ?b - site) :precondition (and (at ?v ?a) %s)
          :effect (and (not (at ?v ?a)) (at ?v ?b) %s))
        """
        .formatted(condition, effect);
  }

  private static String serve(String condition, String effect) {
    return """
        (:action serve :parameters (?v - van ?c - client)
          :precondition (and (at ?v ?c) (not (done ?c)) %s) :effect (and (done ?c) %s))
        """
        .formatted(condition, effect);
  }
}
