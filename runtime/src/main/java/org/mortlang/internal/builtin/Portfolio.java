package org.mortlang.internal.builtin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Figures;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.Spread;
import org.mortlang.internal.call.Type;
import org.mortlang.internal.core.Faults;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.valuation.Insured;
import org.mortlang.internal.valuation.Life;
import org.mortlang.internal.valuation.Measure;
import org.mortlang.internal.valuation.PerPolicy;
import org.mortlang.internal.valuation.Policies;
import org.mortlang.internal.valuation.Status;
import org.mortlang.internal.valuation.Twins;

/** The policies of one call: their lives, their bases, and the shape of the result. */
final class Portfolio {
  static final Parameter<PerPolicy> AGE =
      Figures.age("age", "The exact age now; a range gives a series by age.").required();
  static final Parameter<PerPolicy> SECOND_AGE =
      Figures.age("second_age", "For two lives, the exact age of the second.");
  static final Parameter<PerPolicy> YEAR =
      Figures.option(
          "year",
          "a year from 1 to " + Limits.YEAR,
          year -> year >= 1 && year <= Limits.YEAR,
          "The date now, 2008 being 1 January 2008. Given exactly when the basis has years.");
  static final Parameter<PerPolicy> SELECTED_AT =
      Figures.age("selected_at", "For a select table, the age at selection; `age` if not given.");
  static final Parameter<Double> MAX_AGE =
      Parameter.option("max_age", Type.NOT_NEGATIVE, "Cuts life at this age.");
  static final Parameter<Object> GROUP =
      Parameter.option("group", Type.ANY, "For a record of bases, the name of each policy's own.");
  static final Parameter<Object> ON =
      Parameter.of(
          "basis",
          Type.ANY,
          "A basis, two lives such as joint(a, b), or a record of these by group.");

  private final Call call;
  private final Measure measure;
  private final Map<String, Status> groups = new LinkedHashMap<>();
  private final @Nullable Items names;
  private final Spread spread;
  private final Map<Parameter<PerPolicy>, Spread.Side> lives = new HashMap<>();
  private final Map<PerPolicy, Spread.Side> figures = new LinkedHashMap<>();
  private final double maxAge;
  private final @Nullable WithinYear rule;

  /**
   * Reads the call.
   *
   * @param age with {@code year}, the parameters as the built-in declares them
   * @param mayCross whether ranges of ages and of years give a grid
   */
  Portfolio(
      Call call,
      Measure measure,
      Parameter<PerPolicy> age,
      Parameter<PerPolicy> year,
      boolean mayCross) {
    this.call = call;
    this.measure = measure;
    this.maxAge = call.getOr(MAX_AGE, Double.POSITIVE_INFINITY);
    this.rule = call.find(Bases.FRACTIONAL);
    this.names = readGroups();
    Bases.requireYear(call, bases(), year);
    boolean two = groups.values().stream().anyMatch(status -> status.kind() != Status.Kind.SINGLE);
    if (two && !call.has(SECOND_AGE)) {
      throw call.error(
          SECOND_AGE,
          "There are two lives, so `second_age` is needed.",
          "Add the age of the second life.");
    }
    call.refuse("one life", two ? List.of() : List.of(SECOND_AGE));
    Bases.refuseSelection(call, bases(), SELECTED_AT);
    List<Spread.Side> sides = new ArrayList<>();
    List<Parameter<PerPolicy>> roles = List.of(AGE, YEAR, SECOND_AGE, SELECTED_AT);
    List<Parameter<PerPolicy>> declared = List.of(age, year, SECOND_AGE, SELECTED_AT);
    for (int i = 0; i < roles.size(); i++) {
      if (call.has(declared.get(i))) {
        PerPolicy numbers = call.get(declared.get(i));
        lives.put(
            roles.get(i),
            side(
                numbers,
                call.raw(declared.get(i)) instanceof Series series ? series : null,
                sides));
      }
    }
    measure
        .numbers()
        .filter(PerPolicy::listed)
        .distinct()
        .forEach(numbers -> side(numbers, null, sides));
    if (call.has(GROUP) && Type.LIST.convert().apply(call.get(GROUP)) != null) {
      Column rows = Column.of(new double[requireNonNull(names).size()]);
      sides.add(new Spread.Side("group", rows, rows));
    }
    this.spread = new Spread(sides, mayCross, call.session());
  }

  /** A range labels the result, unless it is one of a contract's own numbers. */
  private Spread.Side side(PerPolicy numbers, @Nullable Series series, List<Spread.Side> sides) {
    boolean labels =
        Set.of("age", "year", "second_age", "selected_at", "t", "at").contains(numbers.name());
    Object given =
        series != null
            ? series
            : !numbers.listed()
                ? (Object) numbers.get(0)
                : labels || numbers.numbers().kind() != Column.Kind.RANGE
                    ? numbers.numbers()
                    : Column.of(Column.Kind.NUMBERS, numbers.numbers().size(), numbers::get);
    Spread.Side side =
        new Spread.Side(
            numbers.name().equals("at") ? "duration" : numbers.name(), numbers.numbers(), given);
    sides.add(side);
    figures.put(numbers, side);
    return side;
  }

  private @Nullable Items readGroups() {
    Object on = call.get(ON);
    Function<Object, Status> status =
        each ->
            each instanceof Status two
                ? two
                : Status.of(Bases.BASIS.convert(each, call.spanOf(ON)));
    if (!(on instanceof Fields fields) || fields.values().isEmpty()) {
      groups.put("", status.apply(on));
      call.refuse(
          "a single basis; it chooses from a record such as {male: a, female: b}", List.of(GROUP));
      return null;
    }
    fields.values().forEach((name, each) -> groups.put(name, status.apply(each)));
    if (!call.has(GROUP)) {
      throw call.error(
          ON,
          "There are several bases, so `group` has to name each policy's own.",
          "Add `group:` with " + Words.choices(groups.keySet()) + ", or a column of these.");
    }
    return Objects.requireNonNullElseGet(
        Type.LIST.convert().apply(call.get(GROUP)), () -> Items.of(List.of(call.get(GROUP))));
  }

  private List<Basis> bases() {
    return groups.values().stream().flatMap(status -> status.bases().stream()).toList();
  }

  int paths() {
    return Basis.sharedPaths(bases());
  }

  /** Whether all policies are on the same life, or pair of lives. */
  boolean hasOneLife() {
    return lives.values().stream().allMatch(side -> side.numbers().size() == 1)
        && (names == null || names.size() == 1);
  }

  Spread spread() {
    return spread;
  }

  /** Some of the cases as a book. */
  Policies book(int[] cases) {
    Faults faults = spread.isByRow() ? new Faults("policy", "policies") : null;
    figures.forEach(
        (numbers, side) -> {
          // Only a policy with a second life needs a second age.
          boolean always = !side.equals(lives.get(SECOND_AGE));
          for (int i = 0; i < cases.length && always && numbers.listed(); i++) {
            if (Double.isNaN(spread.get(side, cases[i]))) {
              MortException fault = numbers.fault().apply(spread.position(side, cases[i]));
              if (faults == null) {
                throw fault;
              }
              faults.add(i, fault.getMessage(), fault.hint());
            }
          }
        });
    PerPolicy size = measure.size();
    List<IntToDoubleFunction> columns = new ArrayList<>();
    figures.forEach(
        (numbers, side) -> {
          if (numbers.listed() && !numbers.equals(size)) {
            columns.add(i -> spread.get(side, cases[i]));
          }
        });
    if (names != null) {
      Map<Object, Integer> codes = new HashMap<>();
      columns.add(
          i ->
              codes.computeIfAbsent(
                  names.item(names.size() == 1 ? 0 : cases[i]), name -> codes.size()));
    }
    for (int i = 0; faults != null && names != null && i < cases.length; i++) {
      try {
        // The valuer does not read a policy with a bad number, which may have a bad group too.
        if (faults.has(i)) {
          insured(cases[i]);
        }
      } catch (MortException e) {
        faults.add(i, e.getMessage(), e.hint());
      }
    }
    return new Policies(
        Twins.firsts(cases.length, columns),
        i -> size == null ? 1 : size.get(cases[i]),
        (i, sink) -> measure.claims(cases[i], insured(cases[i]), sink),
        faults);
  }

  private double number(Parameter<PerPolicy> role, int policy, double otherwise) {
    Spread.Side side = lives.get(role);
    return side == null ? otherwise : spread.get(side, policy);
  }

  private Insured insured(int policy) {
    Status status = status(policy);
    double age = number(AGE, policy, 0);
    double selectedAt = number(SELECTED_AT, policy, age);
    Bases.requireSelectedBefore(selectedAt, age);
    double year = number(YEAR, policy, 0);
    DoubleFunction<Life> life =
        now -> new Life(now, year, maxAge, rule, Life.lastBirthday(now - (age - selectedAt)));
    if (status.kind() == Status.Kind.SINGLE) {
      return new Insured(status, life.apply(age), null);
    }
    double second = number(SECOND_AGE, policy, 0);
    if (Double.isNaN(second)) {
      throw call.get(SECOND_AGE).fault().apply(policy);
    }
    return new Insured(status, life.apply(age), life.apply(second));
  }

  /** A group's name may differ in case and in spaces around it, as it does in members' files. */
  private Status status(int policy) {
    Object item = names == null ? "" : names.item(names.size() == 1 ? 0 : policy);
    String name = Kinds.inline(item);
    Status exact = groups.get(name);
    if (exact != null) {
      return exact;
    }
    List<String> alike = groups.keySet().stream().filter(name.strip()::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new MortException(
          item instanceof Missing
              ? "`group` is " + Kinds.phrase(item) + "."
              : "There is no basis for the group " + Words.quote(name) + ".",
          "The groups are "
              + Words.list(groups.keySet().stream().map(Words::quote).toList(), "and")
              + ".");
    }
    return requireNonNull(groups.get(alike.get(0)));
  }
}
