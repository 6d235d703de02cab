package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.FractionalAgeAssumption;

/**
 * Someone to be followed through a basis.
 *
 * @param age the exact age now
 * @param year the date now, 2008 being 1 January 2008; ignored by a basis without years
 * @param maxAge the age at which life is cut, or infinity
 * @param withinYear overrides the basis's own rule
 * @param selectedAt the exact age at selection; ignored by rates that do not go by duration
 * @param relativeRisk what multiplies the force of death
 */
public record Life(
    double age,
    double year,
    double maxAge,
    @Nullable FractionalAgeAssumption withinYear,
    double selectedAt,
    double relativeRisk)
    implements Serializable {

  public static Life of(double age, double year) {
    return new Life(age, year, Double.POSITIVE_INFINITY, null, age, 1);
  }

  public static int lastBirthday(double age) {
    return (int) Math.floor(age + LifeLine.MOMENT);
  }

  /** The year of birth of someone with an exact age at a date. */
  public static int born(double age, double year) {
    return (int) Math.floor(year - age + LifeLine.MOMENT);
  }

  /** Which of a basis's tables this life follows. */
  SubTable choice(Basis basis) {
    return new SubTable(
        basis.isSelect() ? lastBirthday(selectedAt) : 0,
        basis.hasGenerations() ? born(age, year) : 0);
  }

  /** An age at selection and a year of birth; each is 0 if it makes no difference. */
  record SubTable(int selectedAt, int born) implements Serializable {
    Basis of(Basis basis) {
      return (basis.isSelect() ? basis.selectedAt(selectedAt) : basis).bornIn(born);
    }
  }

  Life after(double years) {
    return new Life(age + years, year + years, maxAge, withinYear, selectedAt, relativeRisk);
  }
}
