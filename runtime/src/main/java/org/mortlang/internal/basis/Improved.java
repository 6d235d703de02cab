package org.mortlang.internal.basis;

import java.util.Arrays;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Range;

/** A basis whose q improves year by year from a base year, in which it is its source's. */
public record Improved(Basis source, Improvement scale, int base) implements Derived {
  @Override
  public Basis from(Basis other) {
    return new Improved(other, scale, base);
  }

  @Override
  public Years years() {
    Years own = source.years();
    Range scaled = scale.years();
    return own != null
        ? own
        : new Years(
            new Range(base, scaled == null ? base : Math.max(base, scaled.last())),
            true,
            scaled == null ? 1 : Math.min(base, scaled.first() - 1));
  }

  @Override
  public WithinYear withinYear() {
    return source.withinYear().ofAlteredQ();
  }

  @Override
  public Stage stage(int age, int year) {
    years().require(year);
    return source.stage(age, year);
  }

  @Override
  public Rates rates(Block block) {
    Rates rates = source.rates(block);
    return (age, year, out) -> {
      rates.force(age, year, out);
      double factor = scale.factor(age, base, year);
      Arrays.setAll(out, path -> Scaled.timesQ(out[path], factor));
    };
  }

  @Override
  public String description() {
    return source.description() + ", improved from " + base;
  }
}
