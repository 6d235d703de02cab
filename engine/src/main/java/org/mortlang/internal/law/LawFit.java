package org.mortlang.internal.law;

import java.util.Map;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.fitting.GoodnessOfFit;

/** A law whose parameters were estimated. */
public final class LawFit extends LawBasis implements FittedBasis {
  private final GoodnessOfFit goodness;
  private final Summary report;

  /**
   * What a fit has to show besides its parameters.
   *
   * @param objective the quantity that was minimised
   * @param errors the standard error of each field that has one
   * @param observed the rates that were fitted, by age
   * @param notional whether the deaths are a life table's, and not counts of real people
   */
  public record Summary(
      double objective,
      Map<String, Double> errors,
      Series observed,
      Series fitted,
      boolean notional,
      String origin) {}

  LawFit(Law law, double[] values, GoodnessOfFit goodness, Summary report) {
    super(law, values);
    this.goodness = goodness;
    this.report = report;
  }

  public Summary report() {
    return report;
  }

  @Override
  public String name() {
    return law().name();
  }

  @Override
  public GoodnessOfFit goodness() {
    return goodness;
  }

  @Override
  public String origin() {
    return report.origin();
  }

  @Override
  public String description() {
    return "a fit of " + super.description();
  }
}
