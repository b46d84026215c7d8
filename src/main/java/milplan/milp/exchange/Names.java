package milplan.milp.exchange;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Spells a model's names with the characters, and within the length, that every solver takes. */
public final class Names {
  /** Two groups of this length still fit the 255 characters of CPLEX and Gurobi. */
  private static final int LONGEST_GROUP = 100;

  private static final int CHECKSUM_LENGTH = 9;
  private static final Pattern GROUP = Pattern.compile(" ?\\(([^()]*)\\)");

  private final Map<String, Integer> uses = new HashMap<>();

  Names() {}

  /** {@code u (move-slow a b) t3} as {@code u(move.slow,a,b)_t3}. */
  public static String spell(String name) {
    return GROUP
        .matcher(name)
        .replaceAll(group -> "(" + spellGroup(group.group(1)) + ")")
        .replace(' ', '_');
  }

  /** The spelling, with {@code ~2}, {@code ~3} and so on where it has been given out before. */
  String unique(String name) {
    String spelling = spell(name);
    int use = uses.merge(spelling, 1, Integer::sum);
    return use == 1 ? spelling : spelling + "~" + use;
  }

  private static String spellGroup(String words) {
    byte[] bytes = words.getBytes(StandardCharsets.UTF_8);
    StringBuilder text = new StringBuilder();
    for (byte next : bytes) {
      if (next == ' ' || next == '-') {
        text.append(next == ' ' ? ',' : '.');
      } else if (next == '_' || (next > 0 && Character.isLetterOrDigit(next))) {
        text.append((char) next);
      } else {
        text.append("%%%02x".formatted(next));
      }
    }
    if (text.length() <= LONGEST_GROUP) {
      return text.toString();
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return text.substring(0, LONGEST_GROUP - CHECKSUM_LENGTH)
        + "~%08x".formatted(checksum.getValue());
  }
}
