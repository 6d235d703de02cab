package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.ImprovedBasis;
import org.mortlang.internal.basis.Improvement;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.law.Laws;

/** Small bases and policies whose values have closed forms. */
final class Examples {
  static final double MU = 0.04;
  static final double RATE = 0.05;
  static final double DELTA = Math.log(1 + RATE);
  static final Interest INTEREST = Interest.Flat.of(RATE);
  static final Monitor QUIET = warning -> {};
  static final Basis CONSTANT = law("constant_force", MU);

  /** Everyone dies by age 100, evenly. */
  static final Basis DE_MOIVRE = law("de_moivre", 100);

  private Examples() {}

  static Basis law(String name, double... parameters) {
    return Laws.ALL.stream()
        .filter(law -> law.name().equals(name))
        .findFirst()
        .orElseThrow()
        .with(parameters);
  }

  /** A life table from age 60. */
  static Basis table(double... q) {
    return RateTable.from(
        LifeColumn.Q, Series.of(Column.range(new Range(60, 59 + q.length)), Column.of(q)));
  }

  /** From age 60: q is 0.1 and 0.2 in the first two years after selection, and 0.5 later. */
  static Basis select() {
    double[] q = {0.1, 0.2};
    return new SelectTable(
        new Range(60, 61),
        new double[][] {q, q},
        new TreeMap<>(Map.of(62, 0.5, 63, 0.5, 64, 1.0)),
        "");
  }

  /** The constant force in 2000, whose q then halves each year. */
  static Basis halving() {
    return ImprovedBasis.of(CONSTANT, Improvement.of(0.5, QUIET), 2000, QUIET);
  }

  static PerPolicy one(double number) {
    return PerPolicy.of("number", number);
  }

  /** A number for each policy, where NaN is a bad one. */
  static PerPolicy column(String name, double... numbers) {
    return new PerPolicy(
        name,
        Column.of(numbers),
        true,
        false,
        policy -> false,
        policy -> new UserError("Bad " + name + ".", "Mend it."));
  }

  static Map<Contract.Feature, PerPolicy> figures(Map<Contract.Feature, ? extends Number> numbers) {
    Map<Contract.Feature, PerPolicy> figures = new EnumMap<>(Contract.Feature.class);
    numbers.forEach(
        (figure, number) ->
            figures.put(
                figure,
                PerPolicy.of(figure.name().toLowerCase(Locale.ROOT), number.doubleValue())));
    return figures;
  }

  static Benefits annuity(
      PaymentStream.Timing timing, Map<Contract.Feature, ? extends Number> numbers) {
    return Benefits.annuity(timing, figures(numbers), QUIET);
  }

  static Benefits insurance(
      PaymentStream.Timing timing, Map<Contract.Feature, ? extends Number> numbers) {
    return Benefits.insurance(timing, figures(numbers), QUIET);
  }

  static Policyholders lives(Basis basis, PerPolicy age) {
    return lives(BasisGroups.of(Status.of(basis)), age, null);
  }

  static Policyholders lives(BasisGroups groups, PerPolicy age, @Nullable PerPolicy secondAge) {
    return new Policyholders(
        groups, age, null, secondAge, null, null, null, Double.POSITIVE_INFINITY, null);
  }

  /** Two lives with the constant forces 0.04 and 0.02. */
  static Policyholders couple(Status.Kind kind) {
    return lives(
        BasisGroups.of(new Status(kind, List.of(CONSTANT, law("constant_force", MU / 2)))),
        one(60),
        one(55));
  }

  static Portfolio portfolio(ValuationMeasure measure, Policyholders lives) {
    return Portfolio.of(measure, lives, measure.discounting(INTEREST, QUIET), true, QUIET);
  }

  static double value(ValuationMeasure measure, Policyholders lives) {
    return portfolio(measure, lives).each(0)[0][0];
  }

  static double value(ValuationMeasure measure, Basis basis, double age) {
    return value(measure, lives(basis, one(age)));
  }

  /** The annuity-due certain for n years, where each year multiplies the value by r. */
  static double geometric(double r, double n) {
    return (1 - Math.pow(r, n)) / (1 - r);
  }

  static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-10 * Math.max(1, Math.abs(expected))));
  }

  static void assertRefused(String argument, String words, ThrowingCallable work) {
    assertThatThrownBy(work)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            ArgumentException.class, e -> assertThat(e.argument()).isEqualTo(argument));
  }
}
