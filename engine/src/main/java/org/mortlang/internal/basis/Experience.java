package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Series;

/** Observed deaths and central exposures. Its rates are m = D/E. */
public non-sealed class Experience extends TabulatedBasis {
  private final double[] deaths;
  private final double @Nullable [] exposure;

  /** Takes over the arrays. Without exposures, only the deaths can be used. */
  public Experience(
      AgeYearDomain frame, double[] deaths, double @Nullable [] exposure, String origin) {
    super(frame, ratios(deaths, exposure), cell -> false, true, origin);
    this.deaths = deaths;
    this.exposure = exposure;
  }

  /** From two series by age, or two grids, with the same labels. */
  public static Experience of(Numeric deaths, Numeric exposure) {
    if (deaths instanceof Grid one && exposure instanceof Grid other) {
      Labels.requireSame(one.ages(), other.ages());
      Labels.requireSame(one.years(), other.years());
    } else if (deaths instanceof Grid || exposure instanceof Grid) {
      throw new ArgumentException(
          "exposure",
          "Only one of `deaths` and `exposure` has years.",
          "Give two series by age, or two grids.");
    }
    Series.requireAligned(List.of(deaths, exposure));
    for (int cell = 0; cell < deaths.cells().size(); cell++) {
      double died = deaths.cells().get(cell);
      double lived = exposure.cells().get(cell);
      if (died < 0 || lived < 0 || (died > 0 && lived == 0)) {
        throw new UserError(
            "There are %s deaths in an exposure of %s, at %s."
                .formatted(Numbers.plain(died), Numbers.plain(lived), deaths.cells().place(cell)),
            "Neither may be negative, and deaths need some exposure.");
      }
    }
    AgeYearDomain frame = AgeYearDomain.around(deaths);
    return new Experience(frame, frame.cells(deaths), frame.cells(exposure), "");
  }

  /** All years' deaths and exposures together, by age. Cells that lack either do not count. */
  public Experience pooled() {
    double[] lived = requireExposure();
    AgeYearDomain ages = frame().withoutYears();
    double[] allDeaths = new double[ages.size()];
    double[] allExposure = new double[ages.size()];
    for (int cell = 0; cell < deaths.length; cell++) {
      if (!Double.isNaN(deaths[cell] + lived[cell])) {
        allDeaths[cell / frame().width()] += deaths[cell];
        allExposure[cell / frame().width()] += lived[cell];
      }
    }
    return new Experience(ages, allDeaths, allExposure, origin());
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
