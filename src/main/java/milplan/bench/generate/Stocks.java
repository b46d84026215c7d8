package milplan.bench.generate;

import java.math.BigDecimal;
import java.util.List;

/** Problems about making, buying and gathering amounts. */
final class Stocks {
  private Stocks() {}

  static void auction(Draft draft, int size) {
    for (String house : draft.objects("house", size + 1)) {
      draft.set(draft.between(3, 4 + size), "lots", house);
      draft.set(BigDecimal.valueOf(draft.between(50, 120), 1), "price", house);
      draft.set(BigDecimal.valueOf(draft.between(5, 30), 1), "markup", house);
    }
    draft.set(0, "owned");
    draft.goalValue(">=", 3 * size + 1, "owned");
    draft.minimize("spent");
  }

  static void bakery(Draft draft, int size) {
    for (String product : draft.objects("product", size + 1)) {
      int pieces = draft.between(6, 12);
      draft.set(pieces, "pieces-per-tray", product);
      draft.set(draft.between(2, 7), "flour-per-tray", product);
      draft.set(0, "trays", product);
      draft.set(0, "stock", product);
      draft.goalValue(">=", draft.between(pieces, pieces * (size + 1)), "stock", product);
    }
    draft.set(0, "flour");
    draft.set(0, "heat");
    draft.minimize("total-cost");
  }

  static void cultures(Draft draft, int size) {
    int room = 8 * size * size + 8;
    for (String dish : draft.objects("dish", size / 2 + 1)) {
      draft.set(1, "colonies", dish);
      draft.set(room, "room", dish);
      draft.goalValue("=", draft.between(room / 2, room), "colonies", dish);
    }
  }

  static void orchard(Draft draft, int size) {
    for (String tree : draft.objects("tree", size + 1)) {
      draft.set(draft.between(2, 4), "baskets", tree);
      draft.set(draft.between(1, 4), "climb", tree);
      draft.set(draft.between(2, 5), "picking", tree);
      draft.set(draft.between(3, 12), "worth", tree);
    }
    draft.set(6 * size + 8, "daylight");
    draft.fact("ladder-stowed");
    draft.goal("ladder-stowed");
    draft.maximize("harvest");
  }

  static void sawmill(Draft draft, int size) {
    List<String> boards = draft.objects("board", size + 1);
    for (String board : boards) {
      draft.set(draft.between(4, 13), "span", board);
      draft.set(0, "sawn", board);
      draft.goalValue(">=", draft.between(2, 3), "sawn", board);
    }
    draft.fact("fence-at", boards.get(0));
    draft.set(20, "log-length");
    draft.set(0, "remaining");
    draft.minimize("logs-used");
  }
}
