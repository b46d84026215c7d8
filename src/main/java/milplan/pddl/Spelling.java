package milplan.pddl;

import java.util.Collection;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int LONGEST_NAME = 100;

  private Spelling() {}

  /** "did you mean ...?" for the nearest known name, or the fallback where none is near. */
  public static String suggest(String typed, Collection<String> known, String fallback) {
    String nearest = null;
    int least = typed.length() > LONGEST_NAME ? 0 : Math.max(1, (typed.length() + 1) / 3) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) < least) {
        int distance = distance(typed, name);
        if (distance < least) {
          least = distance;
          nearest = name;
        }
      }
    }
    return nearest == null ? fallback : "did you mean '" + nearest + "'?";
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
