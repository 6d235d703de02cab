package org.mortlang.internal.basis;

/** The columns of a life table that say something about its rates. */
public enum LifeColumn {
  M("mx"),
  Q("qx"),

  LIVES("lx"),
  DEATHS("dx"),
  YEARS_LIVED("Lx"),
  EXPECTANCY("ex"),
  /** The years that those who die at an age, or in a group of ages, live in it. */
  YEARS_OF_DYING("ax");

  private final String symbol;

  LifeColumn(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }
}
