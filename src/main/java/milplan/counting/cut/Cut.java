package milplan.counting.cut;

import java.util.Optional;
import milplan.counting.CountsModel;
import milplan.math.Linear;

/** A row that every plan satisfies, in terms that outlive a model. */
public interface Cut {
  /** A cut is worth its row if a solution falls short of it by this share of one application. */
  double LEAST_VIOLATION = 0.03;

  /** What is at least zero for every plan; nothing if the model lacks the terms to say it. */
  Optional<Linear> slackIn(CountsModel counts);
}
