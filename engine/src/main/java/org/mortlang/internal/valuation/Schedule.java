package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.Arrays;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;

/** An amount for each year of payment, kept as shares of the largest. */
public final class Schedule implements Serializable {
  private final double[] shares;
  private final double largest;

  private Schedule(double[] amounts) {
    this.largest = Arrays.stream(amounts).map(Math::abs).max().orElseThrow();
    this.shares =
        largest == 0 ? amounts : Arrays.stream(amounts).map(amount -> amount / largest).toArray();
  }

  public static Schedule of(Column amounts) {
    if (amounts.size() == 0 || amounts.size() > Limits.LIFETIME_YEARS) {
      throw new ArgumentException(
          "amounts",
          "A schedule needs from 1 to %s amounts, but has %s."
              .formatted(Numbers.grouped(Limits.LIFETIME_YEARS), Numbers.grouped(amounts.size())),
          "Give one for each year of payment, as in schedule([100, 200, 300]).");
    }
    return new Schedule(amounts.numbers());
  }

  int years() {
    return shares.length;
  }

  double largest() {
    return largest;
  }

  /** The share in a year of payment, counted from 0. */
  double share(int year) {
    return shares[year];
  }

  public String description() {
    return "a schedule of " + Words.count(shares.length, "year");
  }
}
