package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A status with its lives; the second is there exactly when the status has two. */
public record Insured(Status status, Life first, @Nullable Life second) implements Serializable {

  Insured payer() {
    return new Insured(status.payer(), first, second);
  }

  /** The same lives, if they are still alive after some years. */
  Insured after(double years) {
    if (years == 0) {
      return this;
    }
    return new Insured(status, first.after(years), second == null ? null : second.after(years));
  }
}
