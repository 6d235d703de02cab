package org.mortlang.internal.valuation;

import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.DerivedBasis;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;

/**
 * The basis of a move other than death. Kannisto's curve describes only deaths, so where such a
 * basis stops, it is never closed.
 *
 * @param move as messages name it
 */
record UnclosedBasis(Basis source, String move) implements DerivedBasis {
  @Override
  public Basis from(Basis other) {
    return new UnclosedBasis(other, move);
  }

  @Override
  public Basis bornIn(int year) {
    return hasGenerations() ? from(source.bornIn(year)) : this;
  }

  @Override
  public PathRates rates(PathBlock block) {
    return source.rates(block);
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    throw new UserError(
        "The rates of %s stop before age %s, and lives are left who could still take it."
            .formatted(move, age),
        "Say what holds from then on, as in splice([rates, constant_force(0)], at: %s) for no more withdrawals, or stop earlier with `term`."
            .formatted(age));
  }

  @Override
  public String description() {
    return source.description();
  }
}
