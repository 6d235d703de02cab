package org.mortlang;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Anything that says how likely death is at an age, and perhaps in a year: a life table, a law,
 * observed data, a fit, or simulated scenarios.
 */
public sealed class Basis extends Value permits Fit {
  Basis(Object raw, @Nullable ValueOrigin origin) {
    super(raw, origin);
  }

  /** Returns the chance of dying within a year, on a basis without years. */
  public double qx(int age) {
    return workspace().builtin("qx", List.of(this, age), Map.of()).asNumber();
  }

  /** Returns the chance of dying within a year: a number, or on scenarios one a path. */
  public Value qx(int age, int year) {
    return workspace().builtin("qx", List.of(this, age, year), Map.of());
  }

  /** Returns one calendar year's rates, as a basis without years. */
  public Basis period(int year) {
    return workspace().builtin("period", List.of(this, year), Map.of()).asBasis();
  }

  /** Returns the rates of those born in a year, as a basis without years. */
  public Basis cohort(int born) {
    return workspace().builtin("cohort", List.of(this, born), Map.of()).asBasis();
  }

  /** Returns it with Kannisto's curve through ages 80 to 90 above those, and life cut at 120. */
  public Basis closed() {
    return workspace().builtin("close", List.of(this), Map.of()).asBasis();
  }

  /** Returns a law or a model over time, fitted to this basis. */
  public Fit fit(Model model) {
    return workspace().builtin("fit", List.of(model, this), model.options).asFit();
  }

  /** Starts to value a contract on this basis. */
  public Valuation value(Contract contract) {
    return new Valuation(this, contract, Map.of());
  }
}
