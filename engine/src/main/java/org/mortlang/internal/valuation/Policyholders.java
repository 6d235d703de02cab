package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;

/**
 * The lives that some policies are on.
 *
 * @param year the date now; given exactly when a basis has years
 * @param secondAge given exactly when a model has two lives; blank for a member without a spouse
 * @param selectedAt the first life's age at selection; its age now if null
 * @param relativeRisk what multiplies the first life's force of death; 1 if null
 * @param states the name of each policy's state, or one for all; the first state if null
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
    @Nullable ListValue states,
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
    if (groups.models().stream()
        .noneMatch(model -> model instanceof StateModel moves && moves.goesByDuration())) {
      BasisRules.checkSelection(groups.bases(), selectedAt != null);
    }
    if (relativeRisk != null
        && groups.models().stream()
            .anyMatch(model -> model instanceof StateModel moves && !moves.hasDeath())) {
      throw new ArgumentException(
          "relative_risk",
          "`relative_risk` multiplies the force of death, but nothing here is named \"death\" or"
              + " \"dead\".",
          "Name that exit so, or multiply the causes with scale(…, hazard: …).");
    }
    if (states != null && groups.models().stream().allMatch(Status.class::isInstance)) {
      throw ArgumentException.inapplicable("state", "a basis without states");
    }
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
        states,
        maxAge,
        withinYear);
  }

  /** Every number that was given for them. */
  Stream<PerPolicy> numbers() {
    return Stream.of(age, year, secondAge, selectedAt, relativeRisk).filter(Objects::nonNull);
  }

  /** Whether there is a state for each policy, and not one for all. */
  boolean hasListedStates() {
    return states != null && states.size() != 1;
  }

  /** Whether a policy's cell for the second age is empty. */
  boolean lacksSecondLife(int policy) {
    return secondAge != null && secondAge.blank().test(policy);
  }

  /** Whether all policies are on the same life, or pair of lives. */
  boolean areOne() {
    return numbers().allMatch(each -> each.numbers().size() == 1)
        && !groups.listed()
        && !hasListedStates();
  }

  Insured insured(int policy) {
    RiskModel model = groups.model(policy);
    double first = age.get(policy);
    double selection = selectedAt == null ? first : selectedAt.get(policy);
    BasisRules.requireSelectedBefore(selection, first);
    // Both lives were selected on the same day.
    double duration = first - selection;
    Life life = life(policy, first, duration, relativeRisk == null ? 1 : relativeRisk.get(policy));
    int state = state(policy, model);
    if (!model.hasTwoLives() || (model instanceof Couple && lacksSecondLife(policy))) {
      return new Insured(model, life, null, state);
    }
    PerPolicy seconds = requireNonNull(secondAge);
    if (Double.isNaN(seconds.get(policy))) {
      throw seconds.fault().apply(policy);
    }
    return new Insured(model, life, life(policy, seconds.get(policy), duration, 1), state);
  }

  private int state(int policy, RiskModel model) {
    if (states == null) {
      return 0;
    }
    Object name = states.item(hasListedStates() ? policy : 0);
    if (name instanceof Missing missing) {
      throw new UserError(
          "`state` is " + missing.description() + ".", "Fill such cells with if_missing(…).");
    }
    return model.state(name instanceof Double number ? Numbers.plain(number) : name.toString());
  }

  private Life life(int policy, double now, double duration, double risk) {
    return new Life(
        now, year == null ? 0 : year.get(policy), maxAge, withinYear, now - duration, risk);
  }
}
