package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.statistics.Samples;

/** How money is discounted. */
public interface Interest extends Serializable {

  /** What 1 that is due at a time is worth now. */
  double discount(double time);

  /** The force of interest at a time. */
  double force(double time);

  /** The next time at which the force jumps. */
  default double nextKink(double time) {
    return Double.POSITIVE_INFINITY;
  }

  /** The highest yearly rate. */
  double highest();

  String description();

  /** One rate i for all terms, kept as its force δ = ln(1 + i), so that v(t) = e^(−δt). */
  record Flat(double force) implements Interest {
    public static final Flat NONE = new Flat(0);

    public static Flat of(double rate) {
      return new Flat(Math.log1p(rate));
    }

    @Override
    public double discount(double time) {
      return force == 0 ? 1 : Math.exp(-force * time);
    }

    @Override
    public double force(double time) {
      return force;
    }

    @Override
    public double highest() {
      return Math.expm1(force);
    }

    @Override
    public String description() {
      return "an interest of " + Numbers.percent(highest());
    }
  }

  /**
   * Yearly effective spot rates r(t), linear between their terms and flat beyond the ends. Then
   * v(t) = (1 + r)^(−t), and the force is ln(1 + r) + t·r′/(1 + r).
   */
  record Spot(double[] terms, double[] rates) implements YieldCurve {
    public Spot {
      if (terms.length == 0
          || terms[0] < 0
          || !MathArrays.checkOrder(terms, MathArrays.OrderDirection.INCREASING, true, false)) {
        throw new UserError(
            "The terms of a curve must be 0 or more, and rise.",
            "Give them in order, as in curve([1, 10, 30], [2%, 3%, 4%]).");
      }
      YieldCurve.requireRate(Samples.min(rates));
    }

    public static Spot of(Column terms, Column rates) {
      ListValue.requireSameSize(terms.size(), rates.size());
      return new Spot(terms.numbers(), rates.numbers());
    }

    /** The position of the first term after a time. */
    private int after(double time) {
      int found = Arrays.binarySearch(terms, time);
      return found >= 0 ? found + 1 : -found - 1;
    }

    private double slope(int next) {
      return next == 0 || next == terms.length
          ? 0
          : (rates[next] - rates[next - 1]) / (terms[next] - terms[next - 1]);
    }

    @Override
    public double spotRate(double time) {
      int next = after(time);
      return next == 0 ? rates[0] : rates[next - 1] + slope(next) * (time - terms[next - 1]);
    }

    @Override
    public double lowest() {
      return Samples.min(rates);
    }

    @Override
    public double force(double time) {
      return Math.log1p(spotRate(time)) + time * slope(after(time)) / (1 + spotRate(time));
    }

    @Override
    public double nextKink(double time) {
      int next = after(time + LifeLine.MOMENT);
      return next < terms.length ? terms[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double highest() {
      return Samples.max(rates);
    }

    @Override
    public String description() {
      return "a yield curve with " + Words.count(terms.length, "term");
    }
  }
}
