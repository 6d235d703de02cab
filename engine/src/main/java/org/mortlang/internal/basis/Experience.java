package org.mortlang.internal.basis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;

/** Observed deaths and central exposures. Its rates are m = D/E. */
public final class Experience extends TabulatedBasis {
  private final double[] deaths;
  private final double @Nullable [] exposure;

  /** Takes over the arrays. Without exposures, only the deaths can be used. */
  public Experience(
      AgeYearDomain frame, double[] deaths, double @Nullable [] exposure, String origin) {
    super(frame, ratios(deaths, exposure), cell -> false, true, origin);
    this.deaths = deaths;
    this.exposure = exposure;
  }

  private static double[] ratios(double[] deaths, double @Nullable [] exposure) {
    double[] rates = new double[deaths.length];
    Arrays.setAll(
        rates, i -> exposure != null && exposure[i] > 0 ? deaths[i] / exposure[i] : Double.NaN);
    return rates;
  }

  public double[] deaths() {
    return deaths.clone();
  }

  public boolean hasExposure() {
    return exposure != null;
  }

  public double[] exposure() {
    return requireExposure().clone();
  }

  private double[] requireExposure() {
    if (exposure == null) {
      throw new UserError(
          "These data hold deaths but no exposures, so they have no rates.",
          "Name the file of exposures when you load them: `with exposures: \"…\"`.");
    }
    return exposure;
  }

  @Override
  public double[] centralRates() {
    return ratios(deaths, requireExposure());
  }

  @Override
  public Experience within(AgeYearDomain part) {
    return new Experience(
        part,
        part.take(frame(), deaths),
        exposure == null ? null : part.take(frame(), exposure),
        origin());
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return FractionalAgeAssumption.CONSTANT_FORCE;
  }

  @Override
  public PathRates rates(PathBlock block) {
    requireExposure();
    return super.rates(block);
  }

  @Override
  public String description() {
    return hasExposure() ? "deaths and exposures" : "deaths without exposures";
  }
}
