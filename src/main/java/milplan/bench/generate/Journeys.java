package milplan.bench.generate;

import java.util.Iterator;
import java.util.List;

/** Problems about getting somewhere. */
final class Journeys {
  private Journeys() {}

  static void canal(Draft draft, int size) {
    List<String> basins = draft.objects("basin", size + 2);
    for (int i = 0; i < basins.size(); i++) {
      draft.set(draft.between(1, 6), "level", basins.get(i));
      if (i > 0) {
        draft.fact("gate", basins.get(i - 1), basins.get(i));
        draft.fact("gate", basins.get(i), basins.get(i - 1));
      }
    }
    draft.set(6, "brim");
    draft.set(3, "draught");
    draft.fact("barge-in", basins.get(0));
    draft.goal("barge-in", basins.get(basins.size() - 1));
    draft.minimize("total-cost");
  }

  static void porter(Draft draft, int size) {
    List<String> camps = draft.objects("camp", size + 2);
    for (Draft.Edge trail : draft.network(camps, size)) {
      int hours = draft.between(1, 5);
      draft.fact("trail", trail.from(), trail.to());
      draft.fact("trail", trail.to(), trail.from());
      draft.set(hours, "hours", trail.from(), trail.to());
      draft.set(hours, "hours", trail.to(), trail.from());
    }
    for (String pack : draft.objects("pack", size + 1)) {
      draft.fact("lies", pack, camps.get(draft.between(1, camps.size() - 1)));
      draft.set(draft.between(2, 7), "weight", pack);
      draft.goal("delivered", pack);
    }
    draft.fact("at", camps.get(0));
    draft.fact("base", camps.get(0));
    draft.set(0, "load");
    draft.set(12, "strength");
    draft.minimize("effort");
  }

  /** No house is further than one lane for each other house, so every round trip fits. */
  static void rounds(Draft draft, int size) {
    List<String> houses = draft.objects("house", size + 3);
    for (Draft.Edge lane : draft.network(houses, 1 + size / 2)) {
      draft.fact("lane", lane.from(), lane.to());
      draft.fact("lane", lane.to(), lane.from());
    }
    houses.subList(1, houses.size()).forEach(house -> draft.goal("read", house));
    draft.fact("at", houses.get(0));
    draft.fact("office", houses.get(0));
    draft.goal("at", houses.get(0));
    draft.set(2 * houses.size() - 1, "battery");
    draft.set(2 * houses.size() - 1, "charge");
  }

  static void snowplough(Draft draft, int size) {
    List<String> junctions = draft.objects("junction", size + 2);
    List<Draft.Edge> edges = draft.network(junctions, size + 1);
    Iterator<String> streets = draft.objects("street", edges.size()).iterator();
    for (Draft.Edge edge : edges) {
      String street = streets.next();
      draft.fact("joins", street, edge.from(), edge.to());
      draft.fact("joins", street, edge.to(), edge.from());
      draft.fact("snowy", street);
      draft.set(draft.between(1, 4), "blocks", street);
      draft.goal("clear", street);
    }
    draft.fact("at", junctions.get(0));
    draft.fact("depot", junctions.get(0));
    draft.goal("at", junctions.get(0));
    draft.set(6 + size, "hopper");
    draft.set(0, "salt");
    draft.minimize("total-cost");
  }

  static void tram(Draft draft, int size) {
    int marker = 0;
    for (String stop : draft.objects("stop", size)) {
      marker += draft.between(4, 10 + 2 * size);
      draft.set(marker, "marker", stop);
      draft.goal("served", stop);
    }
    draft.set(marker, "terminus");
    draft.set(3 + size / 4, "top-speed");
    draft.set(0, "position");
    draft.set(0, "speed");
  }
}
