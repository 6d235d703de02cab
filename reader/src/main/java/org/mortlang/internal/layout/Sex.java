package org.mortlang.internal.layout;

import java.util.Locale;

/** Whose mortality a table holds. */
public enum Sex {
  FEMALE,
  MALE,
  TOTAL;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
