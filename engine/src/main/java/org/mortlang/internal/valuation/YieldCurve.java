package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;

/**
 * Interest that differs by term, given by yearly effective spot rates r(t): v(t) = (1 + r)^(−t).
 */
public interface YieldCurve extends Interest {
  double spotRate(double term);

  /** The terms at which rates were given, ascending. */
  double[] terms();

  /** The lowest spot rate. */
  double lowest();

  @Override
  default double discount(double time) {
    return Math.pow(1 + spotRate(time), -time);
  }

  /** The curve with a number added to every spot rate. */
  default YieldCurve plus(double shift) {
    requireRate(lowest() + shift);
    return new Shifted(this, shift);
  }

  default Column spotRates(Column terms) {
    if (Arrays.stream(terms.numbers()).anyMatch(term -> term < 0)) {
      throw new UserError(
          "A curve has no rate for a term below 0.", "Give the term in years from now.");
    }
    return Column.of(Arrays.stream(terms.numbers()).map(this::spotRate).toArray());
  }

  /** The terms worth showing. */
  default double[] shownTerms() {
    return terms();
  }

  /** The spot rate and the discount at some terms, and the yearly forward rate up to each. */
  default Table table() {
    double[] terms = shownTerms();
    Labels labels = Labels.of("term", Column.of(terms));
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("term", labels.values());
    columns.put("spot_rate", spotRates(labels.values()));
    columns.put(
        "forward_rate",
        Column.of(
            Column.Kind.NUMBERS,
            terms.length,
            i -> i == 0 ? spotRate(terms[0]) : forwardRate(terms[i - 1], terms[i])));
    columns.put("discount", Column.of(Arrays.stream(terms).map(this::discount).toArray()));
    return new Table(columns, labels, "");
  }

  private double forwardRate(double from, double to) {
    return Math.expm1(
        (to * Math.log1p(spotRate(to)) - from * Math.log1p(spotRate(from))) / (to - from));
  }

  static void requireRate(double rate) {
    if (rate <= -1) {
      throw new UserError(
          "A spot rate is " + Numbers.percent(rate) + ", but must be above -100%.",
          "Write rates such as -0.5%.");
    }
  }

  /**
   * A parallel shift by s. The force is ln(1 + r + s) + t·r′/(1 + r + s), where t·r′ follows from
   * the source's own force.
   */
  record Shifted(YieldCurve source, double shift) implements YieldCurve {
    @Override
    public double spotRate(double term) {
      return source.spotRate(term) + shift;
    }

    @Override
    public double force(double time) {
      double rate = source.spotRate(time);
      return Math.log1p(rate + shift)
          + (source.force(time) - Math.log1p(rate)) * (1 + rate) / (1 + rate + shift);
    }

    @Override
    public YieldCurve plus(double more) {
      return source.plus(shift + more);
    }

    @Override
    public double[] terms() {
      return source.terms();
    }

    @Override
    public double[] shownTerms() {
      return source.shownTerms();
    }

    @Override
    public double nextKink(double time) {
      return source.nextKink(time);
    }

    @Override
    public double lowest() {
      return source.lowest() + shift;
    }

    @Override
    public double highest() {
      return source.highest() + shift;
    }

    @Override
    public String description() {
      return source.description() + ", shifted by " + Numbers.percent(shift);
    }
  }
}
