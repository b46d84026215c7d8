package milplan.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import milplan.Input;
import milplan.Options;
import milplan.Planner;
import milplan.Result;
import milplan.cli.Main;
import milplan.testing.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunPageTest {
  private static final String DOMAIN =
      """
      (define (domain well)
        (:functions (bucket) (tank) (size) (mark))
        (:action draw :precondition (= (bucket) 0) :effect (assign (bucket) (size)))
        (:action pour :precondition (> (bucket) 0)
          :effect (and (assign (bucket) 0) (increase (tank) (bucket))))
        (:action note :effect (assign (mark) (tank))))
      """;

  /** What a reader can do and see. A script error ends up in the title too. */
  private static final String READER =
      """
      const seen = [];
      const texts = (selector) => [...document.querySelectorAll(selector)]
        .filter((element) => element.checkVisibility()).map((element) => element.textContent).join();
      const see = (...selectors) => seen.push(...selectors.map(texts));
      const type = (selector, value) =>
        Object.assign(document.querySelector(selector), { value }).dispatchEvent(new Event("input"));
      const drawn = (n) => Chart.getChart(document.querySelectorAll("canvas")[n]).data.datasets;
      """;

  @TempDir Path folder;

  private static String problem(String goal) {
    return "(define (problem p) (:domain well)"
        + " (:init (= (bucket) 0) (= (tank) 0) (= (size) 0.1)) (:goal "
        + goal
        + "))";
  }

  private String run(int exit, String goal, String... options) throws Exception {
    Path domain = Files.writeString(folder.resolve("domain.pddl"), DOMAIN);
    Path problem = Files.writeString(folder.resolve("p.pddl"), problem(goal));
    Path page = folder.resolve("run.html");
    Stream<String> files = Stream.of(domain, problem, "--html", page).map(Object::toString);
    String[] arguments = Stream.concat(files, Stream.of(options)).toArray(String[]::new);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    assertThat(Main.run(nowhere, nowhere, arguments)).isEqualTo(exit);
    return Files.readString(page);
  }

  private List<String> browse(String page, String steps) throws Exception {
    String watch = "<script>var errors = []; onerror = (text) => errors.push(text)</script>";
    String script = READER + steps + "; document.title = [...errors, ...seen].join('|');";
    Path file =
        Files.writeString(
            folder.resolve("read.html"),
            page.replace("<body>", "<body>" + watch)
                .replace("</body>", "<script>" + script + "</script>"));
    return List.of(Browser.title(file).split("\\|", -1));
  }

  @Test
  void showsThePlanItsExactValuesAndItsProof() throws Exception {
    String steps =
        """
        see("#status", "#figures div:nth-child(-n+4)", "#story p:first-child", "#plan td .name", "figcaption");
        seen.push(texts("#story p:nth-child(2)").startsWith("Proved by "));
        seen.push(drawn(0).map((line) => line.data.at(-1).y), drawn(3)[0].data.map((p) => p.x + ":" + p.y));
        document.querySelectorAll("#plan tbody tr")[3].click();
        see("figcaption", "#plan .current");
        type("#fluents input", "TANK");
        document.querySelector("#constants").open = true;
        see("figcaption", "#constants td");
        see("#breakdown .name", "#breakdown td.number", "#lanes .name");
        document.querySelector("#lanes .lane:last-child .track div").click();
        see("#plan .current .name")
        """;
    assertThat(browse(run(0, "(= (mark) 0.3)"), steps))
        .containsExactly(
            "optimal",
            "cost7,lower bound7,gap0%,steps7",
            "No plan of any length costs less than 7.",
            "(draw),(pour),(draw),(pour),(draw),(pour),(note)",
            "(bucket)0,(tank)0.3,(mark)0.3",
            "true",
            "7,7",
            "7:0.3,7:0.3",
            "(bucket)0,(tank)0.2,(mark)undefined",
            "4(pour)(bucket) 0.1 → 0(tank) 0.1 → 0.24",
            "(tank)0.2",
            "(size),0.1",
            "(total-time),draw,pour,note",
            "7,3,3,1",
            "step,draw,pour,note",
            "(note)");
  }

  @Test
  void aLongPlanIsShownAPageAtATimeAndKeepsItsPeaks() throws Exception {
    Path plan = Files.writeString(folder.resolve("plan"), "(draw)\n(pour)\n".repeat(25_000));
    String page = run(0, "(>= (tank) 2500)", "--initial-plan", plan.toString(), "--satisficing");
    String steps =
        """
        type("#step", 30001);
        see("#plan nav span", ".current td:first-child", "figcaption");
        seen.push(document.querySelectorAll("#plan tbody tr").length, drawn(1)[0].data.length < 1300);
        seen.push(drawn(1)[0].data.filter((p) => p.y === 0.1).length >= 299)
        """;
    assertThat(page.length()).isLessThan(2_000_000);
    assertThat(browse(page, steps))
        .containsExactly(" 301 of 500 ", "30001", "(bucket)0.1,(tank)1500", "100", "true", "true");
  }

  @Test
  void showsWhyThereIsNoPlan() throws Exception {
    assertThat(browse(run(11, "(< (size) 0)"), "see('#status', '#explanation li')"))
        .containsExactly(
            "unsolvable",
            "the goal needs (< (size) 0), but (size) is always 0.1 ("
                + folder.resolve("p.pddl")
                + ":1)");
  }

  @Test
  void aLimitStillLeavesAPage() throws Exception {
    String page = run(23, "(= (mark) 0.3)", "--time-limit", "0.001");
    assertThat(browse(page, "see('#status', '#story p:first-child', '#plan')"))
        .containsExactly("unknown", "No plan was found. The time ran out.", "");
  }

  @Test
  void namesStayTextAndCutValuesAreOwnedUp() throws Exception {
    String name = "</script><img src=x onerror=alert(1)><!--";
    Input domain = Input.text(name, DOMAIN);
    Input problem = Input.text(name, problem("(= (mark) 0.3)").replace("well", "other"));
    Result result = new Planner(domain, problem, Options.defaults()).solve();
    String page = RunPage.of(domain, problem, result, 30);
    String steps =
        """
        seen.push(document.images.length, texts("#about").endsWith(data.problem));
        seen.push(document.querySelector("#warnings pre").textContent.startsWith(data.problem));
        see("#story p:nth-last-child(2)", "#plan td:last-child")
        """;
    assertThat(page).doesNotContain("<img").doesNotContainPattern("<(script|link)[^>]*(src|href)=");
    assertThat(browse(page, steps))
        .containsExactly(
            "0",
            "true",
            "true",
            "The page has room for the values of the first 2 steps only.",
            "1,2,,,,,");
  }
}
