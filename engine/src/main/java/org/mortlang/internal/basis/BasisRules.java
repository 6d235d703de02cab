package org.mortlang.internal.basis;

import java.util.Collection;
import java.util.Objects;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** When a year or an age at selection has to be given with a basis, and when it must not be. */
public final class BasisRules {
  private BasisRules() {}

  /** A year is given exactly when one of the bases has years. */
  public static void checkYear(Collection<Basis> bases, boolean given) {
    YearCoverage years =
        bases.stream().map(Basis::years).filter(Objects::nonNull).findFirst().orElse(null);
    if (years != null && !given) {
      throw new ArgumentException(
          "year",
          "This basis changes with the year, so `year` is needed.",
          "Add `year: %s`, or take one year's table with period(…, %s)."
              .formatted(years.known().last(), years.known().last()));
    }
    if (years == null && given) {
      throw new ArgumentException(
          "year", "This basis has no years, so `year` does not apply.", "Leave out the year.");
    }
  }

  /** An age at selection may be given only if one of the bases is select. */
  public static void checkSelection(Collection<Basis> bases, boolean given) {
    if (given && bases.stream().noneMatch(Basis::isSelect)) {
      throw ArgumentException.inapplicable("selected_at", "a basis that is not select");
    }
  }

  public static void requireSelectedBefore(double selectedAt, double age) {
    if (selectedAt > age + 1e-9) {
      throw new UserError(
          "Someone aged %s cannot have been selected at %s."
              .formatted(Numbers.plain(age), Numbers.plain(selectedAt)),
          "Give a `selected_at` no higher than the age.");
    }
  }
}
