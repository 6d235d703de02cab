package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DE_MOIVRE;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.halving;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.RandomVariates;

/** Each lifetime is where the integrated hazard reaches that path's exponential draw. */
class LifetimesTest {
  private static final Seed SEED = new Seed(3, true);
  private static final int PATHS = 600;

  private static double exponential(UniformRandomProvider random) {
    return -Math.log(RandomVariates.uniform(random));
  }

  @Test
  void aTableIsWalkedYearByYear() {
    double[] rates = {0.2, 0.7};
    Basis data =
        new Experience(new AgeYearDomain(new Range(60, 61), true), rates, new double[] {1, 1}, "");
    double[] risks = IntStream.range(0, PATHS).mapToDouble(path -> 1 + path % 2).toArray();
    double[] times =
        Lifetimes.of(List.of(data), 60.5, null, risks).draw(PATHS, SEED, QUIET).times();
    for (int path = 0; path < PATHS; path++) {
      double hazard = exponential(SEED.generator(Seed.Purpose.LIFETIMES, path)) / risks[path];
      assertClose(times[path], hazard < 0.1 ? hazard / 0.2 : 0.5 + (hazard - 0.1) / 0.7);
    }
  }

  @Test
  void theFirstCauseToStrikeCounts() {
    Lifetimes.Deaths deaths =
        Lifetimes.of(List.of(CONSTANT, DE_MOIVRE), 60, null, new double[] {1})
            .draw(PATHS, SEED, QUIET);
    Table table = deaths.table(List.of("accident", "age"));
    for (int path = 0; path < PATHS; path++) {
      UniformRandomProvider random = SEED.generator(Seed.Purpose.LIFETIMES, path);
      double accident = exponential(random) / MU;
      double age = -40 * Math.expm1(-exponential(random));
      assertClose(deaths.times()[path], Math.min(accident, age));
      assertThat(table.row(path)).containsEntry("cause", accident < age ? "accident" : "age");
    }
  }

  @Test
  void risksAndYearsMustFit() {
    assertRefused(
        "paths",
        "2 relative risks",
        () -> Lifetimes.of(List.of(CONSTANT), 60, null, new double[] {1, 2}).draw(3, SEED, QUIET));
    assertRefused(
        "year", "is needed", () -> Lifetimes.of(List.of(halving()), 60, null, new double[] {1}));
  }
}
