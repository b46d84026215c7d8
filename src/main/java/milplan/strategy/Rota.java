package milplan.strategy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import milplan.proof.Proofs;
import milplan.proof.Rung;

/** Shares the work between rungs: the one that has had least goes next, with a growing slice. */
final class Rota {
  private static final double FIRST_SLICE = 0.15;

  private static final class Turn {
    final Rung rung;
    double spent;

    Turn(Rung rung) {
      this.rung = rung;
    }
  }

  private final List<Turn> turns = new ArrayList<>();
  private final Settings settings;
  private final Proofs proofs;

  Rota(List<Rung> rungs, Settings settings, Proofs proofs) {
    rungs.forEach(rung -> turns.add(new Turn(rung)));
    this.settings = settings;
    this.proofs = proofs;
  }

  void run() {
    while (!turns.isEmpty() && !proofs.isDone()) {
      settings.deadline().check();
      Turn turn = Collections.min(turns, Comparator.comparingDouble(each -> each.spent));
      double slice = Math.max(FIRST_SLICE, turn.spent);
      proofs.announce(turn.rung.method(), OptionalInt.empty());
      Rung.Report report =
          turn.rung instanceof Rung.Relaxation relaxation
              ? relaxation.advance(proofs, slice)
              : ((Rung.Restriction) turn.rung).advance(proofs, slice);
      turn.spent += Math.max(report.work(), FIRST_SLICE);
      if (report.exhausted()) {
        turns.remove(turn);
      }
    }
  }
}
