package milplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The package {@code milplan} keeps every signature that a release has had. */
class ReleasedApiTest {
  private static final Path SIGNATURES = Path.of("src/test/resources/milplan/api.txt");

  @Test
  void noSignatureIsLostAndEachNewOneIsListed() throws Exception {
    List<String> listed =
        Files.readAllLines(SIGNATURES).stream().filter(line -> !line.startsWith("#")).toList();
    List<String> built = signatures();
    assertThat(built).as("a program that uses one of these would break").containsAll(listed);
    assertThat(listed).as("add the new signatures to " + SIGNATURES).containsAll(built);
  }

  static List<String> signatures() throws IOException, URISyntaxException, ClassNotFoundException {
    Path classes =
        Path.of(Planner.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> signatures = new ArrayList<>();
    try (Stream<Path> files = Files.list(classes.resolve("milplan"))) {
      for (String name : files.map(file -> file.getFileName().toString()).toList()) {
        if (name.endsWith(".class") && !name.startsWith("package-info")) {
          Class<?> type = Class.forName("milplan." + name.replace(".class", ""));
          if (isVisible(type)) {
            signaturesOf(type).forEach(signatures::add);
          }
        }
      }
    }
    return signatures;
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  /** In a form that is the same under every JDK, without what each record and enum has. */
  private static Stream<String> signaturesOf(Class<?> type) {
    return Stream.of(
            Stream.of("public " + type.getName() + " extends " + type.getGenericSuperclass()),
            Arrays.stream(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString),
            Arrays.stream(type.getDeclaredMethods())
                .filter(it -> !it.getName().matches("equals|hashCode|toString|values|valueOf"))
                .map(Method::toGenericString))
        .flatMap(lines -> lines)
        .filter(line -> line.startsWith("public "))
        .map(
            line ->
                line.replaceAll("public |class |java\\.(lang|util|math|time)\\.|milplan\\.", ""));
  }
}
