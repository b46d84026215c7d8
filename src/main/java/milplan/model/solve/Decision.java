package milplan.model.solve;

import milplan.task.Name;

/**
 * A column that counts an action. The other columns follow from these.
 *
 * @param period its place in time; negative if it has none
 */
public record Decision(int column, Name action, int period) {}
