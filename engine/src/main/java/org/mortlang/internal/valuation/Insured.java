package org.mortlang.internal.valuation;

import org.jspecify.annotations.Nullable;

/**
 * The lives of one policy, and the state that they are in.
 *
 * @param second null unless there is a second life
 */
public record Insured(RiskModel model, Life first, @Nullable Life second, int state) {
  /** The same lives in the state in which a policy is taken out. */
  Insured atIssue() {
    return new Insured(model, first, second, 0);
  }

  /** The same lives, if they are in this state after some years. */
  Insured after(double years) {
    return new Insured(
        model, first.after(years), second == null ? null : second.after(years), state);
  }
}
