package milplan.cli.exchange;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import milplan.cli.Main;

/** A folder with one small task, and the command line run on it. */
record Desk(Path folder) {
  /** What a command did. */
  record Run(int code, String out, String err) {}

  /** Its only plan of three steps or fewer, and its best, fills twice and sells: 10 − 2/4 + 9. */
  private static final String DOMAIN =
      """
      (define (domain shop) (:types tank)
        (:predicates (sold ?t - tank))
        (:functions (level ?t - tank) (profit))
        (:action fill-up :parameters (?t - tank)
          :precondition (< (level ?t) 0.6)
          :effect (and (increase (level ?t) (/ 1 3)) (decrease (profit) 0.25)))
        (:action sell :parameters (?t - tank)
          :precondition (and (not (sold ?t)) (or (> (level ?t) 0.5) (< (level ?t) -1)))
          :effect (and (sold ?t) (increase (profit) (* 13.5 (level ?t))) (assign (level ?t) 0))))
      """;

  private static final String PROBLEM =
      """
      (define (problem one) (:domain shop) (:objects big-tank - tank)
        (:init (= (level big-tank) 0) (= (profit) 10))
        (:goal (sold big-tank))
        (:metric maximize (profit)))
      """;

  static final String ANSWER =
      """
      (fill-up big-tank)
      (fill-up big-tank)
      (sell big-tank)
      ; status = feasible
      ; cost = 18.5
      """;

  String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  Run run(String command, String... rest) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(
                Stream.of(command, write("domain.pddl", DOMAIN), write("problem.pddl", PROBLEM)),
                Stream.of(rest))
            .toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Run(code, out.toString(), err.toString());
  }
}
