package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DELTA;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.column;
import static org.mortlang.internal.valuation.Examples.geometric;
import static org.mortlang.internal.valuation.Examples.lives;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.portfolio;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.DerivedBasis;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.data.Paths;

/** Valuing on a random basis, whose paths fill more than one block. */
class RandomBasisTest {
  private static final int PATHS = PathBlock.SIZE + 3;
  private static final Benefits ANNUITIES =
      Benefits.annuity(
          PaymentStream.Timing.ADVANCE,
          Map.of(
              Contract.Feature.AMOUNT,
              column("amount", 10, 3),
              Contract.Feature.TERM,
              column("term", 5, 20)),
          QUIET);
  private static final Policyholders LIVES = lives(new RandomForce(CONSTANT), one(60));

  /** Each path has a constant force of its own. */
  private record RandomForce(Basis source) implements DerivedBasis {
    @Override
    public Basis from(Basis other) {
      return new RandomForce(other);
    }

    @Override
    public int paths() {
      return PATHS;
    }

    @Override
    public FractionalAgeAssumption withinYear() {
      return FractionalAgeAssumption.CONSTANT_FORCE;
    }

    @Override
    public PathRates rates(PathBlock block) {
      return (age, year, out) -> Arrays.setAll(out, i -> force(block.first() + i));
    }

    @Override
    public String description() {
      return "a random force";
    }
  }

  private static double force(int path) {
    return 0.01 + path / 1000.0;
  }

  @Test
  void eachPathIsValuedOnItsOwnRates() {
    Portfolio portfolio = portfolio(ANNUITIES, LIVES);
    double[][] each = portfolio.each(0, 1);
    double[] totals = portfolio.total();
    assertThat(totals).hasSize(PATHS);
    for (int path = 0; path < PATHS; path++) {
      double r = Math.exp(-force(path) - DELTA);
      assertClose(each[0][path], 10 * geometric(r, 5));
      assertClose(each[1][path], 3 * geometric(r, 20));
      assertClose(totals[path], 10 * geometric(r, 5) + 3 * geometric(r, 20));
    }
  }

  @Test
  void pathsEndAtDifferentAges() {
    double[] years = portfolio(Benefits.lifeExpectancy(false, Map.of()), LIVES).total();
    for (int path = 0; path < PATHS; path++) {
      assertClose(years[path], 1 / force(path));
    }
  }

  @Test
  void cashFlowsAreOneSeriesAPath() {
    Paths flows = (Paths) portfolio(new CashFlows(ANNUITIES, 0), LIVES).cashFlows(true);
    assertThat(flows.labels().size()).isEqualTo(20);
    for (int path = 0; path < PATHS; path++) {
      assertClose(flows.columns(4).get(0).get(path), 13 * Math.exp(-4 * force(path)));
      assertClose(flows.columns(5).get(0).get(path), 3 * Math.exp(-5 * force(path)));
    }
  }

  @Test
  void oneTableCannotHoldEveryPath() {

    assertRefused(
        "basis", "every path", () -> LifeTables.period(new RandomForce(CONSTANT), null, null));
  }
}
