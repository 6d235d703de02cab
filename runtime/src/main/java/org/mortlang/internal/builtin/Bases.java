package org.mortlang.internal.builtin;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Calendar;
import org.mortlang.internal.basis.Rate;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.basis.Years;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.Spread;
import org.mortlang.internal.call.Type;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.valuation.Life;
import org.mortlang.internal.valuation.LifeTables;

/** Functions that read a basis, or make one from another. */
final class Bases {
  static final Parameter<Basis> BASIS =
      Parameter.of(
          "basis",
          Type.BASIS,
          "A life table, data, a law with its parameters, a fit or scenarios.");
  static final Parameter<Basis> CERTAIN =
      Parameter.of(
          "data",
          Type.BASIS.where(
              "a basis that is neither random nor select",
              basis -> basis.paths() == 0 && !basis.isSelect()),
          "Deaths and exposures or a life table, as `load` gives them.");
  private static final Type<Column> AGES = within("an age", false, 0, Limits.AGE);
  private static final Type<Column> DATES = within("a year", false, 1, Limits.YEAR);
  static final Parameter<WithinYear> FRACTIONAL =
      Parameter.option(
          "fractional",
          Type.choice(WithinYear.CLASSICAL, Type::word),
          "How deaths fall within a year of age, in place of the basis's own rule.");

  private static final String WHEN_YEARS = " Given exactly when the basis has years.";
  private static final Parameter<Column> WHOLE_AGE =
      Parameter.of("age", within("a whole age", true, 0, Limits.AGE), "The age last birthday.");
  private static final Parameter<Column> WHOLE_YEAR =
      Parameter.of(
              "year",
              within("a whole year", true, 1, Limits.YEAR),
              "The calendar year." + WHEN_YEARS)
          .optional();
  private static final Parameter<Column> AGE = Parameter.of("age", AGES, "The exact age now.");
  private static final Parameter<Column> SELECTED_AT =
      Parameter.option(
          "selected_at", AGES, "For a select table, the age at selection; `age` if not given.");
  private static final Parameter<Integer> TABLE_SELECTION =
      Parameter.option(
          "selected_at",
          Type.WHOLE_AGE,
          "For a select table, the age at selection, where the table then starts.");
  private static final Parameter<Column> DATE =
      Parameter.of("year", DATES, "The date now, 2008 being 1 January 2008." + WHEN_YEARS)
          .optional();
  private static final Parameter<Integer> TABLE_YEAR =
      Parameter.of("year", Type.WHOLE_YEAR, "The calendar year whose rates are taken.").optional();

  static final List<Builtin> ALL =
      List.of(
          rate("qx", "The chance of dying within the year.", Rate.Q),
          rate("mx", "The central death rate.", Rate.M),
          rate("hazard", "The force of mortality at an exact age.", Rate.HAZARD),
          Builtin.of(
              "life_table",
              "The life table from 100,000 at the first age; its rows go by age.",
              Bases::lifeTable,
              BASIS,
              TABLE_YEAR,
              TABLE_SELECTION));

  private Bases() {}

  /** One number or several; an error names the first that is out of bounds. */
  private static Type<Column> within(String words, boolean whole, int least, int most) {
    String bounds = "%s from %s to %s".formatted(words, least, most);
    return new Type<>(
        bounds + ", or a range or a column of them",
        value -> {
          Column column = value instanceof Grid ? null : Type.SAMPLE.convert().apply(value);
          if (column == null || column.kind() == Column.Kind.TRUTHS) {
            return null;
          }
          for (int i = 0; i < column.size(); i++) {
            double number = column.number(i);
            if (number < least || number > most || (whole && !Numbers.isWhole(number))) {
              throw new MortException(
                  Numbers.unrounded(number)
                      + (value instanceof Numeric ? ", at " + column.place(i) + "," : "")
                      + " is not "
                      + bounds
                      + ".",
                  whole && !Numbers.isWhole(number)
                      ? "Rates go by whole ages and years; survival(…) takes fractions."
                      : "Check the order of the arguments, and the data they come from.");
            }
          }
          return column;
        });
  }

  /** Refuses an age at selection if no basis is select. */
  static void refuseSelection(Call call, Collection<Basis> bases, Parameter<?> selectedAt) {
    call.refuse(
        "a basis that is not select",
        bases.stream().anyMatch(Basis::isSelect) ? List.of() : List.of(selectedAt));
  }

  static void requireSelectedBefore(double selectedAt, double age) {
    if (selectedAt > age + 1e-9) {
      throw new MortException(
          "Someone aged %s cannot have been selected at %s."
              .formatted(Numbers.plain(age), Numbers.plain(selectedAt)),
          "Give a `selected_at` no higher than the age.");
    }
  }

  static void requireYear(Call call, Collection<Basis> bases, Parameter<?> year) {
    Years years =
        bases.stream().map(Basis::years).filter(Objects::nonNull).findFirst().orElse(null);
    if (years != null && !call.has(year)) {
      throw call.error(
          year,
          "This basis changes with the year, so `year` is needed.",
          "Add `year: %s`, or take one year's table with period(…, %s)."
              .formatted(years.known().last(), years.known().last()));
    }
    if (years == null && call.has(year)) {
      throw call.error(
          year, "This basis has no years, so `year` does not apply.", "Leave out the year.");
    }
  }

  private static Builtin rate(String name, String help, Rate rate) {
    Parameter<Column> age = rate == Rate.HAZARD ? AGE : WHOLE_AGE;
    Parameter<Column> year = rate == Rate.HAZARD ? DATE : WHOLE_YEAR;
    return Builtin.of(
        name,
        help + " A range of ages or of years gives a series, and both a grid.",
        call -> {
          Basis basis = call.get(BASIS);
          requireYear(call, List.of(basis), year);
          refuseSelection(call, List.of(basis), SELECTED_AT);
          Spread spread =
              new Spread(
                  Stream.of(age, year, SELECTED_AT)
                      .filter(call::has)
                      .map(parameter -> Spread.Side.of(call, parameter))
                      .toList(),
                  true,
                  call.session());
          IntFunction<Basis> selected =
              i -> {
                call.session().checkCancelled();
                double at = spread.get(call.has(SELECTED_AT) ? SELECTED_AT.name() : Labels.AGE, i);
                requireSelectedBefore(at, spread.get(Labels.AGE, i));
                return (basis.isSelect() ? basis.selectedAt((int) at) : basis)
                    .bornIn(Life.born(spread.get(Labels.AGE, i), spread.get(Labels.YEAR, i)));
              };
          // Large paths are worked out later, but a square outside the basis is an error here.
          Arrays.stream(spread.all())
              .forEach(
                  i ->
                      Rate.requireWithin(
                          selected.apply(i),
                          (int) spread.get(Labels.AGE, i),
                          (int) spread.get(Labels.YEAR, i)));
          BiFunction<Basis, int[], double[][]> read =
              (from, cases) ->
                  rate.read(
                      from,
                      Arrays.stream(cases).mapToDouble(i -> spread.get(Labels.AGE, i)).toArray(),
                      Arrays.stream(cases).mapToDouble(i -> spread.get(Labels.YEAR, i)).toArray(),
                      call.session());
          return spread.result(
              name,
              basis.paths(),
              cases ->
                  basis.isSelect() || basis.hasGenerations()
                      ? Arrays.stream(cases)
                          .mapToObj(i -> read.apply(selected.apply(i), new int[] {i})[0])
                          .toArray(double[][]::new)
                      : read.apply(basis, cases),
              "Ask for one age over a range of years, or one year over a range of ages.");
        },
        BASIS,
        age,
        year,
        SELECTED_AT);
  }

  private static Table lifeTable(Call call) {
    Basis basis = call.get(BASIS);
    if (basis.paths() > 0) {
      throw call.error(
          BASIS,
          "Scenarios have a life table on every path, which one table cannot hold.",
          "Take the life table of the fit, or value life_expectancy() on the scenarios.");
    }
    requireYear(call, List.of(basis), TABLE_YEAR);
    refuseSelection(call, List.of(basis), TABLE_SELECTION);
    Basis table = call.has(TABLE_YEAR) ? Calendar.period(basis, call.get(TABLE_YEAR)) : basis;
    int first = call.getOr(TABLE_SELECTION, LifeTables.firstAge(table));
    return LifeTables.of(table.selectedAt(first), first, call.session());
  }
}
