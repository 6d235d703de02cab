package org.mortlang.internal.basis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;

/** A basis whose q improves year by year from a base year, in which it is its source's. */
public record ImprovedBasis(Basis source, Improvement scale, int base) implements DerivedBasis {
  /** Warns if years whose rates the source knows are improved once more. */
  public static ImprovedBasis of(Basis source, Improvement scale, int base, Monitor monitor) {
    YearCoverage years = source.years();
    if (years != null && (base < years.known().last() || !years.endless())) {
      monitor.warn(
          "The basis has rates of its own for %s, so `improve` from %s counts the change over those years twice; improve one year's table, as in improve(period(…, %3$s), …, from: %3$s)."
              .formatted(
                  years.known(),
                  base,
                  Math.max(years.known().first(), Math.min(base, years.known().last()))));
    }
    return new ImprovedBasis(source, scale, base);
  }

  @Override
  public Basis from(Basis other) {
    return new ImprovedBasis(other, scale, base);
  }

  @Override
  public YearCoverage years() {
    YearCoverage own = source.years();
    Range scaled = scale.years();
    return own != null
        ? own
        : new YearCoverage(
            new Range(base, scaled == null ? base : Math.max(base, scaled.last())),
            true,
            scaled == null ? 1 : Math.min(base, scaled.first() - 1));
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return source.withinYear().ofAlteredQ();
  }

  @Override
  public SquareStatus status(int age, int year) {
    years().require(year);
    return source.status(age, year);
  }

  @Override
  public PathRates rates(PathBlock block) {
    return improved(source.rates(block));
  }

  private PathRates improved(PathRates rates) {
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        rates.integratedHazard(age, year, out);
        double factor = scale.factor(age, base, year);
        Arrays.setAll(out, path -> ScaledBasis.timesQ(out[path], factor));
      }

      @Override
      public @Nullable OneIndex oneIndex(int age, int year) {
        return OneIndex.derived(rates.oneIndex(age, year), ImprovedBasis.this::improved);
      }
    };
  }

  @Override
  public String description() {
    return source.description() + ", improved from " + base;
  }
}
