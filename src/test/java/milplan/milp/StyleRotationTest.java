package milplan.milp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import milplan.math.Rational;
import org.junit.jupiter.api.Test;

class StyleRotationTest {
  @Test
  void aStyleThatProvesLessWithMoreWorkMissesMoreAndMoreTurns() {
    StyleRotation rotation =
        new StyleRotation(List.of(Solver.Style.LINEAR, Solver.Style.BRANCHING));
    StringBuilder turns = new StringBuilder();
    for (int turn = 0; turn < 10; turn++) {
      boolean isLinear = rotation.current() == Solver.Style.LINEAR;
      turns.append(isLinear ? 'L' : 'B');
      rotation.handOver(Optional.of(Rational.of(isLinear ? 9 : 5)));
    }
    assertThat(turns).hasToString("LBLLBLLLBL");
  }
}
