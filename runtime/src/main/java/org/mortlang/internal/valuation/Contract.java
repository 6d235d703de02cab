package org.mortlang.internal.valuation;

import org.mortlang.internal.core.Numbers;

/** What is paid, and when. A term is in years, and infinite for the whole of life. */
public sealed interface Contract {
  /** Whether its value is discounted, and so needs a rate of interest. */
  default boolean isMoney() {
    return false;
  }

  /** A phrase such as "an annuity of 1,000 a year in advance, for life". */
  String description();

  private static String period(double term, double deferred) {
    return (Double.isInfinite(term) ? ", for life" : ", for " + Numbers.plain(term) + " years")
        + (deferred > 0 ? ", deferred " + Numbers.plain(deferred) + " years" : "");
  }

  /** Pays the amount each year while the life is alive. */
  record Annuity(double amount, double term, double deferred, boolean arrears) implements Contract {
    @Override
    public String description() {
      return "an annuity of "
          + Numbers.grouped(amount)
          + " a year in "
          + (arrears ? "arrears" : "advance")
          + period(term, deferred);
    }

    @Override
    public boolean isMoney() {
      return true;
    }
  }

  /** Pays the amount at the end of the year of death. */
  record Insurance(double amount, double term, double deferred) implements Contract {
    @Override
    public String description() {
      return "an insurance of " + Numbers.grouped(amount) + period(term, deferred);
    }

    @Override
    public boolean isMoney() {
      return true;
    }
  }

  /** The years lived; if curtate, only the whole ones. */
  record LifeExpectancy(boolean curtate, double term) implements Contract {
    @Override
    public String description() {
      return (curtate ? "the whole years lived" : "the years lived") + period(term, 0);
    }
  }

  /** The chance of being alive after some time. */
  record Survival(double time) implements Contract {
    @Override
    public String description() {
      return "survival" + period(time, 0);
    }
  }
}
