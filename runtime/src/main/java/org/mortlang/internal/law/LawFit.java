package org.mortlang.internal.law;

import java.util.Map;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Fit;
import org.mortlang.internal.fitting.Goodness;

/** A law whose parameters were estimated. */
public final class LawFit extends LawBasis implements Fit {
  private final Goodness goodness;
  private final Report report;

  /**
   * What a fit has to show besides its parameters.
   *
   * @param objective the quantity that was minimised
   * @param errors the standard error of each field that has one
   * @param observed the rates that were fitted, by age
   * @param notional whether the deaths are a life table's, and not counts of real people
   */
  public record Report(
      double objective,
      Map<String, Double> errors,
      Series observed,
      Series fitted,
      boolean notional,
      String origin) {}

  LawFit(Law law, double[] values, Goodness goodness, Report report) {
    super(law, values);
    this.goodness = goodness;
    this.report = report;
  }

  public Report report() {
    return report;
  }

  @Override
  public String name() {
    return law().name();
  }

  @Override
  public Goodness goodness() {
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
