package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** What a payment depends on: who has to be alive, or which state a life has to be in. */
public sealed interface Contingency extends Serializable {
  /** Throws if the payments make no sense on it. */
  void requireFit(PaymentStream cover);

  /** A status of one life or two; the second is there exactly when the status has two. */
  record OnLives(Status status, Life first, @Nullable Life second) implements Contingency {
    @Override
    public void requireFit(PaymentStream cover) {
      if (status.kind() == Status.Kind.REVERSIONARY
          && (cover.isOnDeath() || cover.guaranteed() > 0)) {
        throw new UserError(
            "A reversion has no one day on which it starts or ends, so it takes no "
                + (cover.isOnDeath() ? "insurance." : "guarantee."),
            "Use joint(…) for the first death, or last_survivor(…) for the second.");
      }
    }
  }

  /** Some states of a life that is now in the state {@code start}. */
  record InStates(StateModel model, Life life, int start, long states) implements Contingency {
    @Override
    public void requireFit(PaymentStream cover) {
      if (cover.guaranteed() > 0
          && (model.entering(states) & model.reachedFrom(1L << start)) != 0) {
        throw new UserError(
            "This annuity can start on any day on which its state is entered, so it takes no"
                + " guarantee.",
            "Leave out `guaranteed`, or value it for lives who are in a state that cannot be"
                + " entered again.");
      }
    }
  }
}
