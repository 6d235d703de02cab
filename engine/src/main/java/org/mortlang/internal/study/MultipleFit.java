package org.mortlang.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeCurve;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.DerivedBasis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.basis.ScaledBasis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.FactorDesign;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.fitting.ProportionalHazards;
import org.mortlang.internal.law.AgesAtDeath;
import org.mortlang.internal.statistics.Samples;

/**
 * A standard basis whose hazard is multiplied by a fitted ratio, and perhaps by the effects of
 * factors. Without factors, the ratio is the actual deaths over the expected.
 *
 * @param error the standard error of the ratio's logarithm
 */
public record MultipleFit(
    Basis source,
    double ratio,
    double error,
    @Nullable RiskEffects effects,
    GoodnessOfFit goodness,
    String origin)
    implements DerivedBasis, FittedBasis {
  /** The basis whose multiple is to be fitted. */
  public record Model(Basis standard) {}

  /** Fits by maximum likelihood: on the exact times of records, or by Poisson's on loaded cells. */
  public static MultipleFit of(
      Basis standard, Experience seen, List<String> factors, Monitor monitor) {
    RiskEffects own = standard.effects();
    if (own != null) {
      monitor.warn(
          "The basis has factors of its own, which are not used here: the multiple is of its rates"
              + " for "
              + own.reference()
              + ".");
    }
    Spells spells = seen instanceof RecordExperience records ? records.spells() : null;
    FactorDesign design =
        spells == null ? FactorDesign.none(1) : RecordFits.design(spells, factors, monitor);
    ExpectedDeaths pieces = new ExpectedDeaths(seen, spell -> standard, List.of(), monitor);
    Sums sums = pieces.collect(() -> new Sums(design));
    double deaths = Samples.sum(sums.deaths);
    if (deaths == 0) {
      throw new ArgumentException(
          "data",
          "There are no deaths at all in these data, so no multiple can be fitted.",
          "Use more ages, years or records.");
    }
    ProportionalHazards regression = new ProportionalHazards(design, sums.deaths, true);
    ProportionalHazards.Estimate best = regression.fit(sums.expected);
    double[] risks = regression.risks(best.logRatios());
    double[] errors = Arrays.stream(best.variances()).map(Math::sqrt).toArray();
    Residuals fitted =
        pieces.collect(() -> new Residuals(design, risks, seen.ages(), spells == null));
    GoodnessOfFit goodness =
        new GoodnessOfFit(
            spells == null ? Family.POISSON.words() : AgesAtDeath.METHOD,
            errors.length,
            spells == null ? fitted.pieces : spells.size(),
            spells == null
                ? new GoodnessOfFit.LikelihoodSummary(fitted.loglik, fitted.deviance, deaths)
                : new GoodnessOfFit.LikelihoodSummary(
                    sums.logHazards + best.value(), Double.NaN, deaths),
            fitted.byAge(),
            true);
    int last = design.effects();
    return new MultipleFit(
        standard,
        Math.exp(best.logRatios()[last]),
        errors[last],
        design.describe(best.logRatios(), errors),
        goodness,
        seen.origin());
  }

  /** What the likelihood needs of each pattern. */
  private static final class Sums implements Consumer<ExpectedDeaths.Piece> {
    final int[] patternOf;
    final double[] deaths;
    final double[] expected;
    double logHazards;

    Sums(FactorDesign design) {
      this.patternOf = design.patternOf();
      this.deaths = new double[design.patterns()];
      this.expected = new double[design.patterns()];
    }

    @Override
    public void accept(ExpectedDeaths.Piece piece) {
      deaths[patternOf[piece.spell]] += piece.deaths;
      expected[patternOf[piece.spell]] += piece.expected;
      if (piece.deaths > 0 && !(piece.hazard > 0)) {
        throw new UserError(
            "There is a death at age "
                + piece.age
                + ", where the basis has a rate of 0 that no multiple can raise.",
            "Choose other `ages`, or a smoother basis.");
      }
      logHazards += piece.deaths > 0 ? Math.log(piece.hazard) : 0;
    }
  }

  /** The deaths against those of the finished fit. */
  private static final class Residuals implements Consumer<ExpectedDeaths.Piece> {
    final int[] patternOf;
    final double[] risks;
    final Range ages;
    final boolean cells;
    final double[] deaths;
    final double[] expected;
    int pieces;
    double loglik;
    double deviance;

    Residuals(FactorDesign design, double[] risks, Range ages, boolean cells) {
      this.patternOf = design.patternOf();
      this.risks = risks;
      this.ages = ages;
      this.cells = cells;
      this.deaths = new double[ages.size()];
      this.expected = new double[ages.size()];
    }

    @Override
    public void accept(ExpectedDeaths.Piece piece) {
      double risk = risks[patternOf[piece.spell]];
      deaths[piece.age - ages.first()] += piece.deaths;
      expected[piece.age - ages.first()] += risk * piece.expected;
      if (cells) {
        pieces++;
        loglik += Family.POISSON.loglik(piece.deaths, piece.exposure, risk * piece.hazard);
        deviance +=
            Math.pow(Family.POISSON.residual(piece.deaths, piece.exposure, risk * piece.hazard), 2);
      }
    }

    Series byAge() {
      return new Series(
          "deviance residual",
          Labels.of(Labels.AGE, Column.range(ages)),
          Column.of(
              Column.Kind.NUMBERS,
              deaths.length,
              i ->
                  expected[i] > 0
                      ? Family.POISSON.residual(deaths[i], expected[i], 1)
                      : Double.NaN));
    }
  }

  @Override
  public Basis from(Basis other) {
    return new MultipleFit(other, ratio, error, effects, goodness, origin);
  }

  /** A multiple of a hazard under which deaths fall evenly is no longer of that shape. */
  @Override
  public FractionalAgeAssumption withinYear() {
    return source.withinYear() == FractionalAgeAssumption.CONSTANT_FORCE
        ? FractionalAgeAssumption.CONSTANT_FORCE
        : FractionalAgeAssumption.EXACT;
  }

  @Override
  public PathRates rates(PathBlock block) {
    PathRates standard = source.rates(block);
    PathRates scaled = new ScaledBasis(source, AgeCurve.flat(ratio), true).rates(block);
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        scaled.integratedHazard(age, year, out);
      }

      @Override
      public void m(int age, int year, double[] out) {
        scaled.m(age, year, out);
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        return source.withinYear().square(standard, age, year, paths).times(ratio);
      }
    };
  }

  @Override
  public String name() {
    return "multiple_of";
  }

  @Override
  public String description() {
    return "a fit of " + Numbers.percent(ratio, 1) + " of " + source.description();
  }
}
