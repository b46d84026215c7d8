package milplan.milp.exact;

/**
 * How much branching on each column has raised the bound, for each unit that it moved the column.
 */
final class PseudoCosts {
  /** A branch that gains nothing still counts for this much, so that the other one decides. */
  private static final double LEAST_GAIN = 1e-6;

  /** Down and up for each column, and then for all columns together. */
  private final double[] gains;

  private final int[] counts;
  private final int all;

  PseudoCosts(int columns) {
    all = columns;
    gains = new double[2 * columns + 2];
    counts = new int[2 * columns + 2];
  }

  /** The move is negative for the branch down. */
  void record(int column, double move, double gain) {
    for (int slot : new int[] {slot(column, move), slot(all, move)}) {
      gains[slot] += gain / Math.abs(move);
      counts[slot]++;
    }
  }

  /** The product of the gains that are expected of the two branches. */
  double score(int column, double value) {
    return expected(column, Math.floor(value) - value) * expected(column, Math.ceil(value) - value);
  }

  private double expected(int column, double move) {
    int slot = counts[slot(column, move)] > 0 ? slot(column, move) : slot(all, move);
    double rate = counts[slot] > 0 ? gains[slot] / counts[slot] : 1;
    return Math.abs(move) * Math.max(LEAST_GAIN, rate);
  }

  private static int slot(int column, double move) {
    return 2 * column + (move < 0 ? 0 : 1);
  }
}
