package milplan;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import milplan.milp.ProvedBound;
import milplan.portfolio.Methods;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final String API = "";
  private static final String METHODS = "method.*";
  private static final List<String> ORDER =
      List.of(
          "math",
          "limit",
          "pddl",
          "validate",
          "report",
          "task",
          "ground",
          "analysis",
          "proof",
          "milp",
          "scn",
          "method",
          "search",
          "repair",
          "counting",
          "model",
          METHODS,
          "portfolio",
          "explain",
          API,
          "bench",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Planner.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    assertThat(CLASSES.stream().map(ArchitectureTest::layer).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
  }

  @Test
  void aPackageUsesOnlyEarlierOnes() {
    for (String layer : ORDER) {
      List<String> later = ORDER.subList(ORDER.indexOf(layer) + 1, ORDER.size());
      noClasses()
          .that(describe("are in '" + layer + "'", type -> layer(type).equals(layer)))
          .should()
          .dependOnClassesThat(
              describe("are in " + later, type -> isOurs(type) && later.contains(layer(type))))
          .check(CLASSES);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "com.google.ortools.., milplan.milp.ortools..",
    "com.google.protobuf.., milplan.milp.ortools..",
    "org.antlr.., milplan.pddl.syntax..",
    "picocli.., milplan.cli.."
  })
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "task, pddl",
    "analysis, pddl",
    "search, pddl",
    "scn, pddl",
    "model, pddl",
    "counting, pddl",
    "method, pddl",
    "portfolio, pddl",
    "milp, pddl",
    "milp, task",
    "scn, milp.ortools",
    "model, milp.ortools",
    "counting, milp.ortools",
    "method, milp.ortools",
    "portfolio, milp.ortools",
    "bench, scn",
    "bench, counting",
    "bench, method",
    "bench, portfolio"
  })
  void aPackageDoesNotKnow(String user, String secret) {
    noClasses()
        .that()
        .resideInAPackage("milplan." + user + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("milplan." + secret + "..")
        .check(CLASSES);
  }

  @Test
  void thePortfolioKnowsMethodsOnlyThroughTheirList() {
    noClasses()
        .that()
        .resideInAPackage("milplan.portfolio..")
        .and()
        .doNotBelongToAnyOf(Methods.class)
        .should()
        .dependOnClassesThat(describe("are in a method", type -> layer(type).equals(METHODS)))
        .check(CLASSES);
  }

  @Test
  void onlyTwoAdaptersStateABoundThatNoMultipliersProve() {
    assertThat(
            CLASSES.get(ProvedBound.class).getMethods().stream()
                .filter(method -> List.of("claimedBy", "refutedBy").contains(method.getName()))
                .flatMap(method -> method.getAccessesToSelf().stream())
                .map(access -> access.getOriginOwner().getSimpleName()))
        .containsOnly("CpSat", "FloatingPoint");
  }

  @Test
  void everyClassNameIsUnique() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .content()
                    .startsWith("/**"));
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("milplan.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    List<JavaClass> shown =
        CLASSES.stream()
            .filter(
                type ->
                    layer(type).equals(API) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(ArchitectureTest::isOurs)
            .toList();
    assertThat(shown).isNotEmpty().allMatch(type -> layer(type).equals(API));
  }

  private static boolean isOurs(JavaClass type) {
    return (type.getPackageName() + ".").startsWith("milplan.");
  }

  private static String layer(JavaClass type) {
    return type.getPackageName().startsWith("milplan.method.")
        ? METHODS
        : type.getPackageName().replaceFirst("^milplan\\.?([^.]*).*", "$1");
  }
}
