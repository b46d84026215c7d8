package milplan;

import java.util.OptionalInt;

/**
 * A run at one moment.
 *
 * @param activity the phase or, while solving, the method at work
 * @param horizon the horizon of the model being solved, if it has one
 * @param best the answer if the run were to end now
 */
public record Progress(String activity, OptionalInt horizon, Result best) {}
