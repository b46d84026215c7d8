package milplan.bench.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import milplan.math.Rational;

/** The optima that have a formula, from the text of a generated problem. */
final class Optima {
  private Optima() {}

  /** Every house's prices rise, so the cheapest lots of all can be bought in order. */
  static Rational auction(String problem) {
    List<Rational> prices = new ArrayList<>();
    List<Rational> lots = values(problem, "lots");
    for (int house = 0; house < lots.size(); house++) {
      Rational markup = values(problem, "markup").get(house);
      for (int sold = 0; sold < lots.get(house).longValueExact(); sold++) {
        prices.add(values(problem, "price").get(house).plus(markup.times(sold)));
      }
    }
    long wanted = values(problem, "owned").get(1).longValueExact();
    return prices.stream().sorted().limit(wanted).reduce(Rational.ZERO, Rational::plus);
  }

  /** The orders fix the trays, and those the sacks of flour and the stokings. */
  static Rational bakery(String problem) {
    List<Rational> pieces = values(problem, "pieces-per-tray");
    Rational trays = Rational.ZERO;
    Rational flour = Rational.ZERO;
    for (int i = 0; i < pieces.size(); i++) {
      Rational needed =
          values(problem, "stock").get(pieces.size() + i).dividedBy(pieces.get(i)).ceil();
      trays = trays.plus(needed);
      flour = flour.plus(needed.times(values(problem, "flour-per-tray").get(i)));
    }
    Rational sacks = flour.dividedBy(Rational.of(10)).ceil();
    Rational stokings = trays.dividedBy(Rational.of(3)).ceil();
    return trays.times(3).plus(sacks.times(8)).plus(stokings.times(5));
  }

  /** After the leading one, a doubling for each binary digit and an addition for each one. */
  static Rational cultures(String problem) {
    List<Rational> colonies = values(problem, "colonies");
    return Rational.of(
        colonies.subList(colonies.size() / 2, colonies.size()).stream()
            .map(Rational::numerator)
            .mapToLong(goal -> goal.bitLength() + goal.bitCount() - 2)
            .sum());
  }

  /** Bin packing, by trying every order of the cuts. The task itself has endlessly many states. */
  static Rational sawmill(String problem) {
    List<Long> spans = values(problem, "span").stream().map(Rational::longValueExact).toList();
    List<Long> wanted =
        values(problem, "sawn").stream().skip(spans.size()).map(Rational::longValueExact).toList();
    long log = values(problem, "log-length").get(0).longValueExact();
    return Rational.of(timber(wanted, spans, log, new HashMap<>()), log).ceil();
  }

  /** The least length of logs, laid end to end, from which these boards can be cut. */
  private static long timber(
      List<Long> boards, List<Long> spans, long log, Map<List<Long>, Long> known) {
    if (!known.containsKey(boards)) {
      List<Long> lengths = new ArrayList<>();
      for (int last = 0; last < boards.size(); last++) {
        if (boards.get(last) > 0) {
          List<Long> others = new ArrayList<>(boards);
          others.set(last, boards.get(last) - 1);
          long before = timber(others, spans, log, known);
          long rest = log - before % log;
          lengths.add(before + spans.get(last) + (spans.get(last) > rest ? rest : 0));
        }
      }
      known.put(boards, lengths.stream().min(Long::compare).orElse(0L));
    }
    return known.get(boards);
  }

  /** A function's initial values, followed by those in the goal. */
  private static List<Rational> values(String problem, String function) {
    return Pattern.compile("= \\(" + function + "(?: \\w+)?\\) ([0-9.]+)")
        .matcher(problem)
        .results()
        .map(found -> Rational.parse(found.group(1)))
        .toList();
  }
}
