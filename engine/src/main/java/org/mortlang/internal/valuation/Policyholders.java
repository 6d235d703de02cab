package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;

/**
 * The lives that some policies are on.
 *
 * @param year the date now; given exactly when a basis has years
 * @param secondAge given exactly when a status has two lives
 * @param selectedAt the first life's age at selection; its age now if null
 * @param relativeRisk what multiplies the first life's force of death; 1 if null
 * @param maxAge the age at which life is cut, or infinity
 * @param withinYear overrides each basis's own fractional age assumption
 */
public record Policyholders(
    BasisGroups groups,
    PerPolicy age,
    @Nullable PerPolicy year,
    @Nullable PerPolicy secondAge,
    @Nullable PerPolicy selectedAt,
    @Nullable PerPolicy relativeRisk,
    double maxAge,
    @Nullable FractionalAgeAssumption withinYear) {
  public Policyholders {
    BasisRules.checkYear(groups.bases(), year != null);
    if (groups.hasTwoLives() && secondAge == null) {
      throw new ArgumentException(
          "second_age",
          "There are two lives, so `second_age` is needed.",
          "Add the age of the second life.");
    }
    if (!groups.hasTwoLives() && secondAge != null) {
      throw ArgumentException.inapplicable("second_age", "one life");
    }
    BasisRules.checkSelection(groups.bases(), selectedAt != null);
  }

  /** A life for every pair of an age and a year, with all years of one age together. */
  public Policyholders everyAgeInEveryYear() {
    PerPolicy years = requireNonNull(year);
    int width = years.numbers().size();
    int count = Limits.size((double) age.numbers().size() * width);
    return new Policyholders(
        groups,
        age.select(count, policy -> policy / width),
        years.select(count, policy -> policy % width),
        secondAge,
        selectedAt,
        relativeRisk,
        maxAge,
        withinYear);
  }

  /** Every number that was given for them. */
  Stream<PerPolicy> numbers() {
    return Stream.of(age, year, secondAge, selectedAt, relativeRisk).filter(Objects::nonNull);
  }

  /** Whether all policies are on the same life, or pair of lives. */
  boolean areOne() {
    return numbers().allMatch(each -> each.numbers().size() == 1) && !groups.listed();
  }

  Insured insured(int policy) {
    Status status = groups.status(policy);
    double first = age.get(policy);
    double selection = selectedAt == null ? first : selectedAt.get(policy);
    BasisRules.requireSelectedBefore(selection, first);
    // Both lives were selected on the same day.
    double duration = first - selection;
    Life life = life(policy, first, duration, relativeRisk == null ? 1 : relativeRisk.get(policy));
    if (status.kind() == Status.Kind.SINGLE) {
      return new Insured(status, life, null);
    }
    PerPolicy seconds = requireNonNull(secondAge);
    if (Double.isNaN(seconds.get(policy))) {
      throw seconds.fault().apply(policy);
    }
    return new Insured(status, life, life(policy, seconds.get(policy), duration, 1));
  }

  private Life life(int policy, double now, double duration, double risk) {
    return new Life(
        now, year == null ? 0 : year.get(policy), maxAge, withinYear, now - duration, risk);
  }
}
