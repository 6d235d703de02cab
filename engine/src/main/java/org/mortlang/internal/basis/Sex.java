package org.mortlang.internal.basis;

import java.util.Locale;

/** Whose mortality a table holds. */
public enum Sex {
  FEMALE,
  MALE,
  TOTAL;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
