package milplan.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import milplan.task.Task;

/** Seeded random tasks with the structure that makes one counting method fire. */
public final class ShapedTasks {
  private ShapedTasks() {}

  /** Porters walk a line and carry crates from a store to two shops. */
  public static Task porters(long seed) {
    Random random = new Random(seed);
    int porters = 1 + random.nextInt(2);
    int length = 3 + random.nextInt(2);
    StringBuilder init = new StringBuilder("stock = 4, shop0 = 0, shop1 = 0");
    for (int porter = 0; porter < porters; porter++) {
      init.append(", x%d = %d, load%d = 0".formatted(porter, random.nextInt(length + 1), porter));
    }
    TaskBuilder task = TaskBuilder.init(init.toString());
    int store = random.nextInt(length + 1);
    int[] shops = {random.nextInt(length + 1), random.nextInt(length + 1)};
    for (int porter = 0; porter < porters; porter++) {
      String x = "x" + porter;
      String load = "load" + porter;
      task.action("left p" + porter, x + " >= 1", x + " += -1, cost " + (1 + random.nextInt(2)));
      task.action("right p" + porter, x + " < " + length, x + " += 1");
      task.action(
          "take p" + porter,
          "%s = %d & stock >= 1 & %s < %d".formatted(x, store, load, 1 + random.nextInt(2)),
          "stock += -1, " + load + " += 1");
      for (int solver = 0; solver < 2; solver++) {
        task.action(
            "give p%d s%d".formatted(porter, solver),
            "%s = %d & %s >= 1".formatted(x, shops[solver], load),
            "%s += -1, shop%d += 1".formatted(load, solver));
      }
    }
    return task.goal(
        "shop0 >= %d & shop1 >= %d".formatted(1 + random.nextInt(2), 1 + random.nextInt(2))
            + (random.nextBoolean() ? " & x0 + shop0 <= 3" : ""));
  }

  /** A keeper tends beds along a path, with a can that holds too little for one trip. */
  public static Task keeper(long seed) {
    Random random = new Random(seed * 7919);
    int length = 3 + random.nextInt(2);
    int can = 2 * length + 1 + random.nextInt(2);
    TaskBuilder task =
        TaskBuilder.init("x = 0, can = " + can)
            .action("out", "can >= 1 & x < " + length, "x += 1, can += -1")
            .action("in", "can >= 1 & x >= 1", "x += -1, can += -1")
            .action("fill", "x = 0", "can := " + can);
    StringBuilder goal = new StringBuilder("x = 0");
    for (int bed = 0; bed < 4; bed++) {
      task.action(
          "tend b" + bed,
          "can >= 1 & x = " + (1 + random.nextInt(length)),
          "can += -1, tended" + bed);
      goal.append(" & tended").append(bed);
    }
    return task.goal(goal.toString());
  }

  /** A pump whose setting scales what it moves and what it costs, beside a slow bucket. */
  public static Task pump(long seed) {
    Random random = new Random(seed);
    return TaskBuilder.init("level = 0, setting = " + random.nextInt(2))
        .action(
            "turn-up",
            "setting <= " + (1 + random.nextInt(3)),
            "setting += 1, cost " + (1 + random.nextInt(3)))
        .action("turn-down", "setting >= 1", "setting += -1")
        .action(
            "pump",
            "level + setting <= 24",
            "level += setting" + (random.nextBoolean() ? ", cost 1 + 1/2*setting" : ""))
        .action("bucket", "level >= 1", "level += -1, cost 2")
        .goal(
            "level = "
                + (5 + random.nextInt(18))
                + (random.nextBoolean() ? " & setting <= 1" : ""));
  }

  /** One or two lifts must each time stand at a floor to serve it. */
  public static Task lifts(long seed) {
    Random random = new Random(seed);
    int lifts = 1 + random.nextInt(2);
    TaskBuilder task =
        TaskBuilder.init("h0 = 5" + (lifts == 2 ? ", h1 = " + random.nextInt(11) : ""));
    int[] floors = {random.nextInt(4), 7 + random.nextInt(4), random.nextInt(11)};
    for (int lift = 0; lift < lifts; lift++) {
      String height = "h" + lift;
      task.action(
          "up l" + lift, height + " <= 9", height + " += 1, cost " + (1 + random.nextInt(3)));
      task.action("down l" + lift, height + " >= 1", height + " += -1");
      task.action("drop l" + lift, height + " >= 3", height + " += -3, cost 2");
      for (int call = 0; call < floors.length; call++) {
        task.action(
            "serve l%d c%d".formatted(lift, call), height + " = " + floors[call], "served" + call);
      }
    }
    return task.goal("served0 & served1 & served2");
  }

  /** A pedlar with a small pack goes round a ring of towns, or along a road with no way back. */
  public static Task pedlar(long seed) {
    Random random = new Random(seed);
    int towns = 3 + random.nextInt(2);
    TaskBuilder task = TaskBuilder.init("at0, pack = 0, cash = " + (4 + random.nextInt(4)));
    for (int town = 0; town < towns; town++) {
      int price = town % 2 == 0 ? 1 + random.nextInt(2) : 3 + random.nextInt(3);
      task.action(
          "buy t" + town,
          "at%d & pack <= 2 & cash >= %d".formatted(town, price + random.nextInt(2)),
          "pack += 1, cash += " + -price);
      task.action(
          "sell t" + town,
          "at%d & pack >= 1 & cash <= 30".formatted(town),
          "pack += -1, cash += " + price);
      if (town + 1 < towns || seed % 2 == 0) {
        task.action("go t" + town, "at" + town, "!at%d, at%d".formatted(town, (town + 1) % towns));
      }
    }
    return task.goal("cash >= " + (11 + random.nextInt(8)));
  }

  /** Lorries are hired for good, and every haul between two yards fills them all. */
  public static Task convoy(long seed) {
    Random random = new Random(seed);
    return TaskBuilder.init(
            "lorries = 0, west = %d, middle = 0, east = 0".formatted(7 + random.nextInt(6)))
        .action("hire", "lorries <= 3", "lorries += 1")
        .action("haul west", "west >= 2*lorries", "west += -2*lorries, middle += 2*lorries")
        .action("haul middle", "middle >= 2*lorries", "middle += -2*lorries, east += 2*lorries")
        .action("carry", "middle >= 1", "middle += -1, east += 1, cost " + (1 + random.nextInt(2)))
        .goal("east = " + (3 + random.nextInt(4)));
  }

  /**
   * Vans take parcels between towns. By the seed, handling is free, fuel is short, a van has yet to
   * be hired or can be recalled from anywhere, and a parcel can fall off.
   */
  public static Task vans(long seed) {
    Random random = new Random(seed * 7919);
    int vans = 1 + random.nextInt(2);
    int towns = 5 - vans;
    int parcels = 4 - vans;
    boolean hasFuel = vans == 1 && random.nextBoolean();
    boolean isHired = random.nextInt(3) == 0;
    int handling = random.nextInt(2);
    StringBuilder init =
        new StringBuilder(isHired ? "spare0" : "van0_0")
            .append(vans == 2 ? ", van1_1, load1 = 0" : "")
            .append(", load0 = 0")
            .append(hasFuel ? ", fuel = 2" : "");
    List<String> goals = new ArrayList<>();
    for (int parcel = 0; parcel < parcels; parcel++) {
      int from = random.nextInt(towns);
      init.append(", lies%d_%d".formatted(parcel, from));
      goals.add("lies%d_%d".formatted(parcel, (from + 1 + random.nextInt(towns - 1)) % towns));
    }
    TaskBuilder task = TaskBuilder.init(init.toString());
    int room = 1 + random.nextInt(3);
    for (int van = 0; van < vans; van++) {
      for (int town = 0; town < towns; town++) {
        String here = "van%d_%d".formatted(van, town);
        for (int step : new int[] {1, towns - 1}) {
          int next = (town + step) % towns;
          task.action(
              "go v%d t%d t%d".formatted(van, town, next),
              here + (hasFuel ? " & fuel >= 1" : ""),
              "!%s, van%d_%d, cost %d%s"
                  .formatted(here, van, next, 2 + random.nextInt(8), hasFuel ? ", fuel -= 1" : ""));
        }
        for (int parcel = 0; parcel < parcels; parcel++) {
          String lies = "lies%d_%d".formatted(parcel, town);
          String aboard = "aboard%d_%d".formatted(parcel, van);
          task.action(
              "take v%d p%d t%d".formatted(van, parcel, town),
              "%s & %s & load%d < %d".formatted(here, lies, van, room),
              "!%s, %s, load%d += 1, cost %d".formatted(lies, aboard, van, handling));
          task.action(
              "leave v%d p%d t%d".formatted(van, parcel, town),
              here + " & " + aboard,
              "!%s, %s, load%d -= 1, cost %d".formatted(aboard, lies, van, handling));
        }
      }
    }
    if (hasFuel) {
      task.action("refuel", "van0_" + random.nextInt(2), "fuel := 4");
    }
    if (isHired) {
      task.action("hire", "spare0", "!spare0, van0_0");
    }
    if (random.nextInt(3) == 0) {
      task.action("rattle", "van0_1", "!van0_1, van0_2")
          .when("aboard0_0", "!aboard0_0, lies0_1, load0 -= 1");
    }
    if (random.nextInt(3) == 0) {
      task.action("post", "lies1_0", "!lies1_0, lies1_2, cost 9");
    }
    return task.goal(String.join(" & ", goals));
  }

  /** A buyer goes round some stalls, and takes all that one has or just what he still lacks. */
  public static Task bazaar(long seed) {
    Random random = new Random(seed * 7919);
    int stalls = 4;
    int wanted = 5 + random.nextInt(4);
    StringBuilder init = new StringBuilder("at0, bag = 0");
    for (int stall = 1; stall < stalls; stall++) {
      init.append(", stock%d = %d".formatted(stall, 3 + random.nextInt(3)));
    }
    TaskBuilder task = TaskBuilder.init(init.toString());
    for (int from = 0; from < stalls; from++) {
      for (int step = 1; step < stalls; step++) {
        int to = (from + step) % stalls;
        task.action(
            "go s%d s%d".formatted(from, to),
            "at" + from,
            "!at%d, at%d, cost %d".formatted(from, to, 3 + random.nextInt(9)));
      }
    }
    for (int stall = 1; stall < stalls; stall++) {
      int price = 1 + random.nextInt(4);
      task.action(
          "clear s" + stall,
          "at%d & stock%1$d > 0 & stock%1$d + bag <= %d".formatted(stall, wanted),
          "bag += stock%d, stock%1$d := 0, cost %d*stock%1$d".formatted(stall, price));
      task.action(
          "top-up s" + stall,
          "at%d & stock%1$d + bag > %d".formatted(stall, wanted),
          "stock%d += bag - %d, bag := %2$d, cost %d - %d*bag"
              .formatted(stall, wanted, price * wanted, price));
    }
    return task.goal("at0 & bag >= " + wanted);
  }

  /**
   * Tankers take oil from a depot to two farms. By the seed, one has yet to be bought in either of
   * two sizes, can pump as it drives off, or can be filled from anywhere.
   */
  public static Task tankers(long seed) {
    Random random = new Random(seed * 7919);
    int tankers = 1 + random.nextInt(2);
    boolean isBought = random.nextBoolean();
    int oil = isBought ? 0 : random.nextInt(2);
    TaskBuilder task =
        TaskBuilder.init(
            "farm1 = 0, farm2 = 0, oil0 = %d, ".formatted(oil)
                + (isBought ? "spare, room0 = 0" : "at0_1, small, room0 = 2")
                + (tankers == 2 ? ", at1_0, oil1 = 0, room1 = 2" : ""));
    if (isBought) {
      task.action("buy small", "spare", "!spare, small, at0_0, room0 += 1")
          .action("buy large", "spare", "!spare, large, at0_0, room0 += 3, cost 6");
    }
    for (int tanker = 0; tanker < tankers; tanker++) {
      for (String size : tanker == 0 && isBought ? List.of("small", "large") : List.of("")) {
        for (int road = 0; road < 6; road++) {
          int from = road / 2;
          int to = (from + 1 + road % 2) % 3;
          task.action(
              "go%s v%d t%d t%d".formatted(size, tanker, from, to),
              "at%d_%d".formatted(tanker, from) + (size.isEmpty() ? "" : " & " + size),
              "!at%d_%d, at%1$d_%d, cost %d"
                  .formatted(tanker, from, to, (from * to == 0 ? 3 : 1) + random.nextInt(3)));
        }
      }
      task.action(
          "fill v" + tanker,
          "at%d_0 & room%1$d >= 1".formatted(tanker),
          "room%d -= 1, oil%1$d += 1".formatted(tanker));
      for (int farm = 1; farm <= 2; farm++) {
        task.action(
            "pump v%d f%d".formatted(tanker, farm),
            "at%d_%d & oil%1$d >= 1 & farm%2$d <= 2".formatted(tanker, farm),
            "room%d += 1, oil%1$d -= 1, farm%d += 1".formatted(tanker, farm));
      }
    }
    switch (random.nextInt(5)) {
      case 0 ->
          task.action(
              "pump and go",
              "at0_1 & oil0 >= 2 & farm1 <= 1",
              "!at0_1, at0_2, room0 += 2, oil0 -= 2, farm1 += 2");
      case 1 -> task.action("airlift", "room0 >= 1", "room0 -= 1, oil0 += 1, cost 9");
      case 2 -> task.action("borrow", "farm1 >= 1 & farm2 <= 2", "farm1 -= 1, farm2 += 1, cost 2");
      default -> {}
    }
    return task.goal(
        "farm1 >= %d & farm2 > %d".formatted(1 + random.nextInt(3), random.nextInt(3)));
  }
}
