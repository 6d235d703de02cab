package org.mortlang.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Bands;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.GroupNames;
import org.mortlang.internal.data.Grouping;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.statistics.Samples;

/**
 * Deaths against those that a basis expects, by lives and by amounts.
 *
 * @param by factors, "age", "year" and "duration"
 * @param bands for some of those, the bands that group their numbers
 */
public record ActualExpected(List<String> by, Map<String, Bands> bands, double confidence) {
  public static final String DURATION = "duration";
  private static final List<String> TIMES = List.of(Labels.AGE, Labels.YEAR, DURATION);

  /** Full credibility puts the ratio within this share of its true value. */
  private static final double TOLERANCE = 0.05;

  /** What is added up for each group. */
  private static final class Sums {
    double exposure;
    double deaths;
    double expected;
    double amountDeaths;
    double amountExpected;
    double squaredExpected;
  }

  /** A combination of the factors' levels, and the bands or numbers of the times. */
  private record Cell(int levels, int age, int year, int duration) {
    /** A record's own hash is the same for an age and a year as for their neighbours. */
    @Override
    public int hashCode() {
      return ((levels * 131 + age) * 1_009 + year) * 131 + duration;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell that
          && levels == that.levels
          && age == that.age
          && year == that.year
          && duration == that.duration;
    }
  }

  public ActualExpected {
    for (String name : bands.keySet()) {
      if (!by.contains(name)) {
        throw new ArgumentException(
            "bands",
            "There are bands for `" + name + "`, but the result does not go by it.",
            "Add " + Words.quote(name) + " to `by`.");
      }
    }
  }

  /** The whole experience by age. */
  static ActualExpected byAge() {
    return new ActualExpected(List.of(Labels.AGE), Map.of(), 0.95);
  }

  public Table of(Experience seen, Basis basis, Monitor monitor) {
    return of(seen, spell -> basis, monitor);
  }

  /** With a basis for each level of a factor. */
  public Table of(RecordExperience seen, Map<String, Basis> bases, String group, Monitor monitor) {
    Grouping levels =
        Grouping.of(
            Map.of(group, seen.spells().factor(group, "group", List.of())), seen.spells().size());
    List<Basis> chosen =
        requireNonNull(levels.keyColumns().get(group)).stream()
            .map(level -> GroupNames.find(bases, level, RiskEffects.levelName(level)))
            .toList();
    return of(seen, spell -> chosen.get(levels.groupOfRow()[spell]), monitor);
  }

  /** With a basis for each record. One that was fitted with factors gives it its own risk. */
  private Table of(Experience seen, IntFunction<Basis> bases, Monitor monitor) {
    PoissonLimits limits = new PoissonLimits(confidence);
    Spells spells = seen instanceof RecordExperience records ? records.spells() : null;
    Grouping levels = levels(seen, spells);
    double[] risks = risks(spells, bases, monitor);
    double[] amounts = spells == null ? null : spells.amount();
    Map<Cell, Sums> sums =
        new ExpectedDeaths(seen, bases, by, monitor)
            .collect(() -> new Totals(levels.groupOfRow(), risks, amounts, monitor))
            .sums;
    List<Cell> cells = List.copyOf(sums.keySet());
    if (cells.isEmpty()) {
      throw new UserError(
          "The experience has no cell with both deaths and exposure.",
          "Check the ages and years that were loaded.");
    }
    Map<String, ListValue> keys = new LinkedHashMap<>();
    by.forEach(name -> keys.put(name, key(name, cells, levels)));
    Grouping groups = Grouping.of(keys, cells.size());
    Sums[] rows = new Sums[cells.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[groups.groupOfRow()[i]] = requireNonNull(sums.get(cells.get(i)));
    }
    Map<String, ToDoubleFunction<Sums>> figures = byLives(limits);
    if (amounts != null) {
      figures.putAll(byAmounts(limits.z()));
    }
    Map<String, ListValue> columns = new LinkedHashMap<>();
    figures.forEach((name, figure) -> columns.put(name, column(name, rows, figure)));
    return new Table(groups.table(columns).columns(), null, "", Table.Content.RATIOS);
  }

  private Grouping levels(Experience seen, @Nullable Spells spells) {
    if (by.contains(Labels.YEAR) && !seen.frame().hasYears()) {
      throw new ArgumentException(
          "by",
          "The experience has no years.",
          "Leave out \"year\", or give the records `born` and dates.");
    }
    Map<String, ListValue> factors = new LinkedHashMap<>();
    for (String name : by) {
      if (spells == null && !name.equals(Labels.AGE) && !name.equals(Labels.YEAR)) {
        throw new ArgumentException(
            "by",
            "This experience has no records, so it cannot go by " + Words.quote(name) + ".",
            "Choose \"age\" or \"year\", or make it from member records with experience(…).");
      }
      if (spells != null && !TIMES.contains(name)) {
        factors.put(name, banded(name, spells.factor(name, "by", TIMES)));
      }
    }
    return Grouping.of(factors, spells == null ? 1 : spells.size());
  }

  private ListValue banded(String name, ListValue factor) {
    Bands limits = bands.get(name);
    if (limits == null) {
      return factor;
    }
    if (factor instanceof Column numbers) {
      return limits.names(numbers);
    }
    throw new ArgumentException(
        "bands",
        "The factor `" + name + "` has texts, so it has no bands.",
        "Leave it out of `bands`.");
  }

  /** Each record's relative risk on its own basis, which is 1 unless that has factors. */
  private static double[] risks(
      @Nullable Spells spells, IntFunction<Basis> bases, Monitor monitor) {
    if (spells == null) {
      if (bases.apply(0).effects() != null) {
        monitor.warn(
            "This experience has no factors, so it is compared with the fit's reference levels.");
      }
      return new double[] {1};
    }
    IdentityHashMap<Basis, IntStream.Builder> followers = new IdentityHashMap<>();
    for (int spell = 0; spell < spells.size(); spell++) {
      followers.computeIfAbsent(bases.apply(spell), basis -> IntStream.builder()).add(spell);
    }
    double[] risks = Samples.filled(spells.size(), 1);
    followers.forEach(
        (basis, found) -> {
          RiskEffects effects = basis.effects();
          if (effects != null) {
            int[] rows = found.build().toArray();
            double[] own =
                effects
                    .relativeRisks(name -> spells.factor(name, "seen", List.of()).part(rows))
                    .numbers();
            IntStream.range(0, rows.length).forEach(i -> risks[rows[i]] = own[i]);
          }
        });
    return risks;
  }

  /** Adds pieces up by cell. */
  private final class Totals implements Consumer<ExpectedDeaths.Piece> {
    private final Map<Cell, Sums> sums = new HashMap<>();
    private final IntUnaryOperator age = code(Labels.AGE);
    private final IntUnaryOperator year = code(Labels.YEAR);
    private final IntUnaryOperator duration = code(DURATION);
    private final int[] levels;
    private final double[] risks;
    private final double @Nullable [] amounts;
    private final Monitor monitor;

    Totals(int[] levels, double[] risks, double @Nullable [] amounts, Monitor monitor) {
      this.levels = levels;
      this.risks = risks;
      this.amounts = amounts;
      this.monitor = monitor;
    }

    private IntUnaryOperator code(String time) {
      Bands limits = bands.get(time);
      if (limits != null) {
        return limits::indexOf;
      }
      return by.contains(time) ? number -> number : number -> 0;
    }

    @Override
    public void accept(ExpectedDeaths.Piece piece) {
      Cell cell =
          new Cell(
              levels[piece.spell],
              age.applyAsInt(piece.age),
              year.applyAsInt(piece.year),
              duration.applyAsInt(piece.duration));
      Sums sum = sums.get(cell);
      if (sum == null) {
        // A cell takes the room of some thirty numbers.
        monitor.size(30.0 * sums.size());
        sum = new Sums();
        sums.put(cell, sum);
      }
      double expected = piece.expected * risks[piece.spell];
      double amount = amounts == null ? 0 : amounts[piece.spell];
      sum.exposure += piece.exposure;
      sum.deaths += piece.deaths;
      sum.expected += expected;
      sum.amountDeaths += amount * piece.deaths;
      sum.amountExpected += amount * expected;
      sum.squaredExpected += amount * amount * expected;
    }
  }

  private ListValue key(String name, List<Cell> cells, Grouping levels) {
    ListValue factor = levels.keyColumns().get(name);
    if (factor != null) {
      return factor.select(cells.stream().mapToInt(Cell::levels).toArray());
    }
    ToIntFunction<Cell> code =
        switch (name) {
          case Labels.AGE -> Cell::age;
          case Labels.YEAR -> Cell::year;
          default -> Cell::duration;
        };
    Bands limits = bands.get(name);
    return ListValue.of(
        cells.stream()
            .mapToInt(code)
            .mapToObj(number -> limits == null ? (Object) (double) number : limits.name(number))
            .toList());
  }

  /** The interval is the exact Poisson one, and the credibility min(1, 0.05·√D / z). */
  private static Map<String, ToDoubleFunction<Sums>> byLives(PoissonLimits limits) {
    double z = limits.z();
    Map<String, ToDoubleFunction<Sums>> columns = new LinkedHashMap<>();
    columns.put("exposure", sum -> sum.exposure);
    columns.put("deaths", sum -> sum.deaths);
    columns.put("expected", sum -> sum.expected);
    columns.put("ratio", sum -> sum.deaths / sum.expected);
    columns.put("low", sum -> limits.low(sum.deaths) / sum.expected);
    columns.put("high", sum -> limits.high(sum.deaths) / sum.expected);
    columns.put("credibility", sum -> Math.min(1, TOLERANCE * Math.sqrt(sum.deaths) / z));
    return columns;
  }

  /** The interval is ratio ± z·√(ratio·Σa²·expected) / Σa·expected, cut at 0. */
  private static Map<String, ToDoubleFunction<Sums>> byAmounts(double z) {
    ToDoubleFunction<Sums> ratio = sum -> sum.amountDeaths / sum.amountExpected;
    ToDoubleFunction<Sums> margin =
        sum ->
            sum.amountDeaths > 0
                ? z * Math.sqrt(ratio.applyAsDouble(sum) * sum.squaredExpected) / sum.amountExpected
                : Double.NaN;
    Map<String, ToDoubleFunction<Sums>> columns = new LinkedHashMap<>();
    columns.put("amount_deaths", sum -> sum.amountDeaths);
    columns.put("amount_expected", sum -> sum.amountExpected);
    columns.put("amount_ratio", ratio);
    columns.put(
        "amount_low", sum -> Math.max(0, ratio.applyAsDouble(sum) - margin.applyAsDouble(sum)));
    columns.put("amount_high", sum -> ratio.applyAsDouble(sum) + margin.applyAsDouble(sum));
    return columns;
  }

  private static Column column(String name, Sums[] rows, ToDoubleFunction<Sums> figure) {
    return Column.of(
            Column.Kind.NUMBERS,
            rows.length,
            row -> {
              double number = figure.applyAsDouble(rows[row]);
              return Double.isFinite(number) ? number : Double.NaN;
            })
        .placed(
            row ->
                "`%s` in row %s, where no deaths occurred or none were expected"
                    .formatted(name, row + 1));
  }
}
