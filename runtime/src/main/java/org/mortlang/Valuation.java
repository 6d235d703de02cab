package org.mortlang;

import java.util.List;
import java.util.Map;

/** A contract on a basis, to be valued as by {@code value}. */
public final class Valuation extends Recipe<Valuation> {
  private final Basis basis;
  private final Contract contract;

  Valuation(Basis basis, Contract contract, Map<String, Object> options) {
    super(options);
    this.basis = basis;
    this.contract = contract;
  }

  @Override
  Valuation with(Map<String, Object> others) {
    return new Valuation(basis, contract, others);
  }

  @Override
  Value make(ValueOrigin other) {
    return basis.workspace().builtin("value", List.of(contract, basis), options);
  }

  /** Sets the exact age now. */
  public Valuation age(double age) {
    return option("age", age);
  }

  /** Sets the exact ages of a portfolio, one a policy. */
  public Valuation ages(double[] ages) {
    return option("age", ages);
  }

  /** Sets the date now, 2008 being 1 January 2008; needed exactly when the basis has years. */
  public Valuation year(double year) {
    return option("year", year);
  }

  /** Sets the yearly effective rate, such as 0.03. */
  public Valuation interest(double rate) {
    return option("interest", rate);
  }

  /** Adds up the policies of a portfolio. */
  public Valuation total() {
    return option("total", true);
  }

  /** Works out the expected present value, where that is one number. */
  public double number() {
    return make(basis.workspace()).asNumber();
  }

  /** Works out one value a path, or one a policy. */
  public double[] numbers() {
    return make(basis.workspace()).asNumbers();
  }
}
