package milplan.method.routes.structure;

/**
 * A numeric goal that enough of the requests must meet together.
 *
 * @param demand what they must add up to
 * @param amounts what each request adds, by position
 */
@SuppressWarnings("ArrayRecordComponent")
public record Quota(double demand, double[] amounts) {}
