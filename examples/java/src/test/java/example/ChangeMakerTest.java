package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChangeMakerTest {
  @Test
  void beatsTakingTheLargestCoinFirst() {
    assertEquals(List.of("three", "three"), ChangeMaker.coinsFor(6));
  }

  @Test
  void servesSeveralCustomersAtOnce() {
    assertEquals(
        List.of(1, 2, 1, 1, 2, 2, 2, 2, 3, 3),
        IntStream.rangeClosed(1, 10)
            .parallel()
            .mapToObj(amount -> ChangeMaker.coinsFor(amount).size())
            .toList());
  }

  @Test
  void learnsThatThereIsNoPlan() {
    Exception refusal =
        assertThrows(IllegalArgumentException.class, () -> ChangeMaker.coinsFor(-1));
    assertEquals("cannot pay -1: UNSOLVABLE", refusal.getMessage());
  }
}
