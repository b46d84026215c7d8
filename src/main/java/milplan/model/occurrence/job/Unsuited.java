package milplan.model.occurrence.job;

/** The task has no occurrence model, or none that is worth solving. */
public final class Unsuited extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Unsuited(String reason) {
    super(reason, null, false, false);
  }

  public static void unless(boolean suited, String reason) {
    if (!suited) {
      throw new Unsuited(reason);
    }
  }
}
