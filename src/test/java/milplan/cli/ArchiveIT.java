package milplan.cli;

import static milplan.cli.CommandsTest.TWO_RIDES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import milplan.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked far from the checkout. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ArchiveIT {
  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    Programs.require("unzip");
    assertThat(
            new Shell(folder)
                .run(
                    """
                    version=$("$PLANNER" --version)
                    unzip -q "$CHECKOUT/target/${version/ /-}-linux-$(uname -m | tr _ -).zip"
                    mv planner-* 'my tools'
                    """))
        .isEqualTo(new Reply(0, "", ""));
  }

  @Test
  void plansFromAReadOnlyPathWithSpacesOnABareRuntime() throws Exception {
    Reply reply =
        new Shell(folder)
            .run(
                """
                "$JAVA_HOME/bin/jlink" --add-modules java.base,java.management,java.logging,java.sql,jdk.unsupported --output 'a jre'
                chmod -R a-w 'my tools'; trap "chmod -R u+w 'my tools'" EXIT; touch before
                JAVA_HOME="$PWD/a jre" PLANNER='my tools/bin/planner' errand --time-limit 1m --json /dev/null
                find 'my tools' -newer before
                """);
    assertThat(reply).isEqualTo(new Reply(0, TWO_RIDES, ""));
  }

  @Test
  void completesCommandsOptionsAndValues() throws Exception {
    Reply reply =
        new Shell(folder)
            .run(
                """
                source 'my tools/share/bash-completion/completions/planner'
                try() { COMP_WORDS=(planner "$@"); COMP_CWORD=$#; COMP_LINE="planner $*"; _complete_planner; echo "${COMPREPLY[*]}"; }
                try --time; try --solver hi; try valid
                """);
    assertThat(reply.out().lines().map(String::strip))
        .containsExactly("--time-limit", "highs", "validate");
  }

  @Test
  void theManPageRendersWithoutWarnings() throws Exception {
    Programs.require("groff");
    Reply reply =
        new Shell(folder).run("groff -man -ww -Tascii -P-cbou 'my tools/share/man/man1/planner.1'");
    assertThat(reply.err()).isEmpty();
    assertThat(reply.out())
        .contains(
            "--time-limit TIME",
            "planner validate DOMAIN PROBLEM PLAN",
            "proved unsolvable",
            "5%.");
  }
}
