package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import milplan.task.Task;
import milplan.testing.TaskBuilder;

/** Small random shops, rounds and projects, some of them with an oddity that breaks the pattern. */
public final class RandomJobs {
  private static final String[] ODD_CONDITIONS = {
    "a >= #",
    "b <= 4 + #",
    "a <= b + #",
    "a + b >= #",
    "!done0",
    "(done1 | a >= #)",
    "n = 0",
    "n >= 1"
  };

  private static final String[] ODD_EFFECTS = {"cost a", "cost 9 - b", "flag", "!flag", "cost -#"};

  private final Random random;
  private final TaskBuilder task;
  private final List<String> goal = new ArrayList<>();
  private final boolean odd;

  private RandomJobs(long seed) {
    random = new Random(seed * 7919);
    odd = random.nextInt(3) == 0;
    task =
        TaskBuilder.init(
            fill(
                "a = 0, b = 0, c = #, d = 0, span = 0, n = 0, load = 0, fuel = 4, idle = 3,"
                    + " end0 = 0, end1 = 0, end2 = 0, p0, q0, todo0, todo1, todo2"));
  }

  public static Task of(long seed) {
    RandomJobs jobs = new RandomJobs(seed);
    switch ((int) (seed % 3)) {
      case 0 -> jobs.shop();
      case 1 -> jobs.rounds();
      default -> jobs.project();
    }
    return jobs.task.goal(String.join(" & ", jobs.goal));
  }

  private void shop() {
    int metric = random.nextInt(4);
    boolean counted = random.nextInt(4) == 0;
    for (int job = 0; job < 4; job++) {
      String before =
          counted && job < 2
              ? "n = " + job
              : "!done" + job + maybe(4, " & done" + random.nextInt(job + 1), job > 0);
      String after = counted && job < 2 ? "n += 1, done" + job : "done" + job;
      for (String machine : pick("a", "b", "a b").split(" ", -1)) {
        String own = pick("c", "d");
        String takes = fill("#");
        String deadline = maybe(4, fill(" & " + machine + " <= 2 + #"), true);
        String due = fill("#");
        boolean twoActions = random.nextInt(4) == 0 && metric == 0;
        if (!twoActions) {
          action(before + deadline, after + ", cost " + (metric == 3 ? fill("#") : "0"));
        }
        for (boolean late : List.of(true, false)) {
          String side = late ? own + " >= " + machine : own + " < " + machine;
          String end = (late ? own : machine) + " + " + takes;
          String clocks = own + " := " + end + ", " + machine + " := " + end;
          if (twoActions) {
            action(before + " & " + side, after + ", " + clocks + ", cost 0");
          } else {
            task.when(side, clocks + (metric == 1 ? ", cost " + end + " - " + own : ""));
          }
          if (metric == 0) {
            task.when(
                side + " & " + end + " > span", "span := " + end + ", cost " + end + " - span");
          } else if (metric > 1) {
            task.when(
                side + " & " + end + " > " + due,
                metric == 2 ? "cost " + end + " - " + due : "cost 3");
          }
        }
      }
      goal.add(random.nextInt(6) == 0 ? "(done" + job + " | done0)" : "done" + job);
    }
  }

  private void rounds() {
    boolean timed = random.nextBoolean();
    boolean fuelled = !timed || random.nextInt(4) == 0;
    boolean loaded = !timed && random.nextBoolean();
    boolean two = fuelled ? !timed && !loaded && random.nextBoolean() : random.nextInt(3) == 0;
    moves("p", timed ? "a" : "", fuelled, loaded);
    if (two) {
      moves("q", "", false, false);
    }
    if (timed && random.nextBoolean()) {
      task.action("wait", "a <= 5", "a += 1, cost " + pick("0", "1"));
    }
    for (int refill = fuelled ? random.nextInt(3) : 0; refill > 0; refill--) {
      task.action("refill", "p" + random.nextInt(3) + " & fuel <= 3", fill("cost #"));
      task.when("fuel <= 2", "fuel += 2").when("fuel > 2", "fuel := " + pick("4", "5"));
    }
    for (int job = 0; job < 3; job++) {
      String place = "p" + random.nextInt(3);
      if (loaded) {
        int weight = 1 + random.nextInt(2);
        action(
            "p" + random.nextInt(3) + " & todo" + job + " & load <= " + (3 - weight),
            "!todo" + job + ", held" + job + ", load += " + weight + ", cost 0");
        action(
            place + " & held" + job,
            "!held" + job + ", done" + job + ", load -= " + weight + ", cost 1");
      } else {
        String window = maybe(3, fill(" & a >= #"), timed) + maybe(3, fill(" & a <= 3 + #"), timed);
        action(
            place + (random.nextInt(4) == 0 && !odd ? "" : " & !done" + job) + window,
            "done" + job + ", cost 1");
      }
      if (random.nextBoolean()) {
        String due = fill("#");
        task.when(
            timed ? "a > " + due : "fuel < " + due,
            timed ? pick("cost a - " + due, "cost 2") : "cost 2");
      }
      if (two) {
        action(
            "q" + random.nextInt(3) + " & !done" + job + maybe(5, " & done0", job > 0),
            fill("cost #, done") + job);
      }
      goal.add("done" + job);
    }
    goal.add(pick("p0", "!p1", "done0", fuelled ? "fuel >= 1" : "p2", two ? "q1" : "p0"));
  }

  private void moves(String agent, String clock, boolean fuelled, boolean loaded) {
    boolean byLoad = loaded && random.nextBoolean();
    for (int from = 0; from < 3; from++) {
      for (int to = 0; to < 3; to++) {
        if (from != to && (to == (from + 1) % 3 || random.nextBoolean())) {
          String use = pick("0", "1", "1", "2") + maybe(3, " + load", byLoad);
          task.action(
              "move",
              agent
                  + from
                  + (fuelled ? " & fuel >= " + use : "")
                  + (clock.isEmpty() ? "" : " & a <= 7"),
              "!"
                  + agent
                  + from
                  + ", "
                  + agent
                  + to
                  + (fuelled ? ", fuel -= " + use : "")
                  + (clock.isEmpty() ? "" : ", a += " + pick("1", "2"))
                  + fill(", cost #")
                  + maybe(2, " + load", byLoad));
        }
      }
    }
  }

  private void project() {
    task.action("tick", "a <= 6", "a += 1, cost " + pick("1", "1", "0"));
    boolean locked = random.nextBoolean();
    for (int job = 0; job < 3; job++) {
      int needs = 1 + random.nextInt(2);
      action(
          "!begun"
              + job
              + maybe(4, " & done" + random.nextInt(job + 1), job > 0)
              + (locked ? " & !busy" : " & idle >= " + needs),
          "begun"
              + job
              + ", running"
              + job
              + ", end"
              + job
              + " := a + "
              + pick("0", "1", "2", "2")
              + (locked ? ", busy" : ", idle -= " + needs)
              + ", cost 0");
      action(
          "running" + job + " & a >= end" + job,
          "!running"
              + job
              + ", done"
              + job
              + (locked ? ", !busy" : ", idle += " + (odd ? 1 + random.nextInt(2) : needs))
              + pick(", cost 0", ", cost a"));
      goal.add("done" + job);
    }
  }

  private void action(String precondition, String effects) {
    task.action("job", precondition + maybe(4, " & " + fill(pick(ODD_CONDITIONS)), odd), effects);
    if (odd && random.nextInt(3) == 0) {
      task.when(pick("flag", "!flag", "a >= 2", "b < 3", "done1"), fill(pick(ODD_EFFECTS)));
    }
  }

  private String maybe(int oneIn, String text, boolean allowed) {
    return allowed && random.nextInt(oneIn) == 0 ? text : "";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Puts a number from 0 to 3 in place of the mark. */
  private String fill(String text) {
    return text.replace("#", String.valueOf(random.nextInt(4)));
  }
}
