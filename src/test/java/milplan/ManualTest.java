package milplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual names every method, its links lead somewhere, and its examples come out as told. */
class ManualTest {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^:#)]*)(?:#([^)]+))?\\)");

  @Test
  void theOverviewHasARowForEachMethod() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| \\[`(.+?)`]\\(methods/")
                .matcher(Files.readString(Path.of("docs/overview.md")))
                .results()
                .map(row -> row.group(1)))
        .containsExactlyInAnyOrderElementsOf(Options.methods());
  }

  @Test
  void everyLinkLeadsToAFileOrAHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")));
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (Matcher link = LOCAL_LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "counts, bakery, 7",
    "counts, forge, 10",
    "flows, porter, 10",
    "ranges, cart, 5",
    "milestones, lift, 10",
    "occurrences, workshop, 7",
    "stages, pedlar, 8",
    "stages, depot, 12",
    "search, doubling, 3",
    "intervals, rowing, 4"
  })
  void aRelaxationProvesItsExample(String method, String example, int cost) {
    Result result = solve(example, only(method));
    assertThat(result.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(result.proof()).contains(method);
    assertThat(result.cost()).contains(BigDecimal.valueOf(cost));
  }

  @ParameterizedTest
  @CsvSource({"conflicts, oven, 15", "cuts, porter, 10", "cuts, courier, 32"})
  void aStepOfTheCountsProvesItsExample(String step, String example, int bound) {
    assertThat(solve(example, only("counts", step)).bound()).contains(BigDecimal.valueOf(bound));
  }

  @ParameterizedTest
  @CsvSource({"oven, 10", "porter, 7", "courier, 17", "lift, 9", "pedlar, 7"})
  void plainCountsFallShort(String example, int bound) {
    assertThat(solve(example, only("counts")).bound()).contains(BigDecimal.valueOf(bound));
  }

  @ParameterizedTest
  @CsvSource({"greedy", "rolled"})
  void aRestrictionFindsAPlanForItsExample(String method) {
    assertThat(solve("bakery", only(method).withSatisficing(true)).plan().map(Plan::method))
        .contains(method);
  }

  @Test
  void theTankerRefillsOnItsWay() {
    assertThat(solve("tanker", only("routes")).cost()).contains(BigDecimal.valueOf(12));
  }

  @Test
  void theTraderGainsWithoutEnd() {
    assertThat(solve("trader", only("cycles")).status()).isEqualTo(Result.Status.UNBOUNDED);
  }

  @Test
  void theBakeryFirstFitsSevenSteps() {
    assertThat(solve("bakery", Options.defaults().withHorizon(6)).plan()).isEmpty();
    assertThat(solve("bakery", Options.defaults().withHorizon(7)).status())
        .isEqualTo(Result.Status.OPTIMAL);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", ""))
        .map(heading -> heading.strip().replace(' ', '-'))
        .toList();
  }

  private static Options only(String... methods) {
    Options options = Options.defaults();
    for (String other : Options.methods()) {
      options =
          List.of(methods).contains(other) || other.equals("schedule")
              ? options
              : options.without(other);
    }
    return options;
  }

  private static Result solve(String example, Options options) {
    Path folder = Path.of("examples/methods", example);
    return new Planner(
            Input.file(folder.resolve("domain.pddl")),
            Input.file(folder.resolve("problem.pddl")),
            options)
        .solve();
  }
}
