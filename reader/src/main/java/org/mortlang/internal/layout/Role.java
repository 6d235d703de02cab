package org.mortlang.internal.layout;

/** What a column holds. The vocabulary lists the headings of each under its name in lower case. */
public enum Role {
  AGE("age"),
  YEAR("year"),
  BIRTH_YEAR("birth year"),
  /** The years since selection. */
  DURATION("duration"),
  SEX("sex"),
  /** How many ages a group has. */
  WIDTH("width"),
  DEATHS("deaths"),
  EXPOSURE("exposure"),
  /** A count of people, which may stand in for their exposure. */
  POPULATION("population"),
  Q("qx"),
  M("mx"),
  /** A rate that may be q or m. */
  RATE("rate"),
  LIVES("lx"),
  TABLE_DEATHS("dx"),
  YEARS_LIVED("Lx"),
  /** The years that those who die in a row live in it. */
  YEARS_OF_DYING("ax"),
  EXPECTANCY("ex"),
  IMPROVEMENT("improvement"),
  OTHER("other");

  private final String symbol;

  Role(String symbol) {
    this.symbol = symbol;
  }

  /** What scripts and messages call it. */
  public String symbol() {
    return symbol;
  }

  boolean isKey() {
    return switch (this) {
      case AGE, YEAR, BIRTH_YEAR, DURATION, SEX, WIDTH -> true;
      default -> false;
    };
  }

  boolean isCount() {
    return this == DEATHS || this == EXPOSURE || this == POPULATION;
  }

  boolean isRate() {
    return this == Q || this == M || this == RATE || this == IMPROVEMENT;
  }

  /** Whether survival can be worked out from it alone. */
  boolean makesLifeTable() {
    return this == Q || this == M || this == LIVES;
  }

  /** Whether a file can be loaded for its sake, unlike a column that only comes with others. */
  boolean isMeasure() {
    return isCount() || isRate() || this == LIVES;
  }
}
