package org.mortlang.internal.law;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.fitting.GoodnessOfFit;

/** A law whose parameters were estimated. */
public final class LawFit extends LawBasis implements FittedBasis {
  private final GoodnessOfFit goodness;
  private final @Nullable RiskEffects effects;
  private final Summary report;

  /**
   * What a fit has to show besides its parameters.
   *
   * @param objective the quantity that was minimised
   * @param errors the standard error of each field that has one
   * @param observed the rates that were fitted, by age
   * @param notional whether the deaths are a life table's, and not counts of real people
   * @param counts the deaths and exposures by age, if there are any
   */
  public record Summary(
      double objective,
      Map<String, Double> errors,
      Series observed,
      Series fitted,
      boolean notional,
      String origin,
      @Nullable Experience counts) {}

  LawFit(
      Law law,
      double[] values,
      GoodnessOfFit goodness,
      @Nullable RiskEffects effects,
      Summary report) {
    super(law, values);
    this.goodness = goodness;
    this.effects = effects;
    this.report = report;
  }

  public Summary report() {
    return report;
  }

  @Override
  public @Nullable RiskEffects effects() {
    return effects;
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
