package milplan.task;

/**
 * A numeric variable.
 *
 * @param integral whether every reachable value is known to be an integer
 */
public record Fluent(Name name, boolean integral) {}
