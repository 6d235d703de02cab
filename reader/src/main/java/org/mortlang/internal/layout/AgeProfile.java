package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.statistics.Samples;

/**
 * One population's numbers in a column, by age. Their shape shows what they can be, whatever their
 * heading or their unit.
 */
record AgeProfile(NavigableMap<Integer, Double> values) {
  private static final int SAMPLE_ROWS = 100_000;

  /** With so many ages, a long file need not be searched further. */
  private static final int ENOUGH = 15;

  /** The numbers of the first sex and year that a column has, without those that cannot be read. */
  static AgeProfile of(BlockLayout layout, Heading heading) {
    Sheet sheet = layout.sheet();
    int ages = requireNonNull(layout.key(Role.AGE, heading.column())).column();
    List<Heading> keys =
        layout.headings().stream()
            .filter(key -> key.isKey() && key.role() != Role.AGE && key.role() != Role.WIDTH)
            .filter(key -> key.role() != Role.BIRTH_YEAR || !layout.has(Role.YEAR))
            .toList();
    NavigableMap<Integer, Double> values = new TreeMap<>();
    int first = -1;
    int misses = 0;
    for (int row : (Iterable<Integer>) layout.dataRows().limit(SAMPLE_ROWS).boxed()::iterator) {
      AgeLabel age = heading.covers(sheet, row) ? layout.numbers().age(row, ages) : null;
      double value =
          age == null ? Double.NaN : layout.numbers().readOrMissing(row, heading.column());
      if (age == null || age.equals(AgeLabel.REST) || Double.isNaN(value)) {
        continue;
      }
      int model = first < 0 ? row : first;
      first = model;
      boolean same =
          keys.stream()
              .allMatch(
                  key -> sheet.text(row, key.column()).equals(sheet.text(model, key.column())));
      misses = same && values.putIfAbsent(age.from(), value) == null ? 0 : misses + 1;
      if (values.size() >= ENOUGH && misses > 2_000) {
        break;
      }
    }
    return new AgeProfile(values);
  }

  /** The median at each age over all years. */
  static AgeProfile of(Stream<TableEntry> cells) {
    NavigableMap<Integer, Double> medians = new TreeMap<>();
    cells
        .filter(cell -> !cell.isMissing())
        .collect(Collectors.groupingBy(cell -> cell.age().from()))
        .forEach(
            (age, alike) ->
                medians.put(age, median(alike.stream().mapToDouble(TableEntry::value))));
    return new AgeProfile(medians);
  }

  private static double median(DoubleStream numbers) {
    double[] all = numbers.toArray();
    return all.length == 0 ? Double.NaN : Samples.quantile(all, 0.5);
  }

  int size() {
    return values.size();
  }

  DoubleStream numbers() {
    return values.values().stream().mapToDouble(value -> value);
  }

  double median() {
    return median(numbers());
  }

  double max() {
    return numbers().max().orElse(Double.NaN);
  }

  AgeProfile between(int first, int last) {
    return new AgeProfile(values.subMap(first, true, last, true));
  }

  /** The youngest (0), the middle (1) or the oldest (2) third of its ages. */
  AgeProfile third(int which) {
    NavigableMap<Integer, Double> part = new TreeMap<>();
    values.entrySet().stream()
        .skip(which * size() / 3)
        .limit((which + 1) * size() / 3 - which * size() / 3)
        .forEach(entry -> part.put(entry.getKey(), entry.getValue()));
    return new AgeProfile(part);
  }

  /** Its numbers over another's, where both are above 0. */
  AgeProfile over(AgeProfile other) {
    return combine(other, (own, others) -> own > 0 && others > 0 ? own / others : Double.NaN);
  }

  private AgeProfile combine(AgeProfile other, DoubleBinaryOperator operator) {
    NavigableMap<Integer, Double> result = new TreeMap<>();
    values.forEach(
        (age, value) ->
            result.put(
                age, operator.applyAsDouble(value, other.values.getOrDefault(age, Double.NaN))));
    result.values().removeIf(value -> Double.isNaN(value));
    return new AgeProfile(result);
  }

  /** By how much survivors fall from each age to the next. */
  AgeProfile falls() {
    NavigableMap<Integer, Double> falls = new TreeMap<>();
    values.forEach(
        (age, lives) -> {
          Map.Entry<Integer, Double> next = values.higherEntry(age);
          if (next != null) {
            falls.put(age, lives - next.getValue());
          }
        });
    return new AgeProfile(falls);
  }

  /** Each number over the years up to the next age. */
  AgeProfile perYear() {
    NavigableMap<Integer, Double> yearly = new TreeMap<>();
    values.forEach(
        (age, value) -> {
          Integer next = values.higherKey(age);
          if (next != null) {
            yearly.put(age, value / (next - age));
          }
        });
    return new AgeProfile(yearly);
  }

  /** One less each number. */
  AgeProfile complement() {
    return combine(this, (value, same) -> 1 - value);
  }

  /** The chances of dying that survivors imply. */
  AgeProfile chances() {
    return falls().over(this);
  }

  /** The typical relative difference from another, apart from a power of ten; NaN if unknown. */
  double distance(AgeProfile other) {
    AgeProfile ratios = over(other);
    double unit = powerOfTen(ratios.median());
    return median(ratios.numbers().map(ratio -> Math.abs(Math.log(ratio / unit))));
  }

  static double powerOfTen(double near) {
    return Math.pow(10, Math.rint(Math.log10(near)));
  }

  /**
   * Whether these are the q of those survivors: Σ q·l is their whole fall, far more nearly than it
   * would be for central rates.
   */
  boolean isQOf(AgeProfile lives) {
    AgeProfile implied = lives.chances().combine(this, (q, own) -> q < 1 ? q : Double.NaN);
    if (implied.size() < 5 || !(distance(implied) < 0.03)) {
      return false;
    }
    double unit = powerOfTen(over(implied).median());
    double fall = implied.combine(lives, (q, l) -> q * l).numbers().sum();
    double ifCentral = implied.combine(lives, (q, l) -> -Math.log1p(-q) * l).numbers().sum();
    double own =
        combine(implied, (rate, q) -> q > 0 ? rate / unit : Double.NaN)
            .combine(lives, (rate, l) -> rate * l)
            .numbers()
            .sum();
    return Math.abs(own - fall) < (ifCentral - fall) / 4;
  }

  /** Whether these are the years that those survivors live, which lie between l and the next l. */
  boolean isYearsLivedBy(AgeProfile lives) {
    NavigableMap<Integer, Double> midway = new TreeMap<>();
    lives
        .falls()
        .values
        .forEach(
            (age, fall) -> {
              int width = requireNonNull(lives.values.higherKey(age)) - age;
              midway.put(age, width * (requireNonNull(lives.values.get(age)) - fall / 2));
            });
    return !values.isEmpty()
        && !values.firstEntry().equals(lives.values.firstEntry())
        && Math.abs(Math.log(over(new AgeProfile(midway)).median())) < 0.002;
  }

  /** Whether they never rise, as survivors do not, and end lower than they start. */
  boolean onlyFalls() {
    return size() >= 3
        && falls().numbers().allMatch(fall -> fall >= 0)
        && values.lastEntry().getValue() >= 0
        && values.lastEntry().getValue() < values.firstEntry().getValue();
  }

  /** Whether they fall ever faster at first, and from a round number, as a life table's l does. */
  boolean looksLikeSurvivors() {
    return size() >= 10
        && onlyFalls()
        && values.firstEntry().getValue() == powerOfTen(values.firstEntry().getValue())
        && chances().risesLikeMortality();
  }

  /** Whether they grow steadily by 5% to 20% a year over adult ages, as death rates do. */
  boolean risesLikeMortality() {
    SimpleRegression line = new SimpleRegression();
    between(35, 95)
        .values
        .forEach(
            (age, value) -> {
              if (value > 0) {
                line.addData(age, Math.log(value));
              }
            });
    return line.getN() >= 5
        && line.getSlope() > 0.05
        && line.getSlope() < 0.2
        && line.getR() > 0.93;
  }

  /** Whether they span 20 adult ages, and do not double over them as death rates would. */
  boolean staysLevel() {
    AgeProfile adults = between(40, 100);
    return adults.size() >= 3
        && adults.values.lastKey() - adults.values.firstKey() >= 20
        && adults.third(2).median() < 2 * adults.third(0).median() + 1e-9;
  }

  /** Whether rates that are low for most of life rise to exactly this at the last age. */
  boolean closesAt(double one) {
    return size() >= 10
        && values.lastEntry().getValue() == one
        && max() == one
        && Samples.quantile(numbers().toArray(), 0.25) < 0.2 * one;
  }

  /** Whether they are lower in old age than in early adult life, which no mortality is. */
  boolean sinksInOldAge() {
    AgeProfile adult = between(30, 100);
    return adult.size() >= 9
        && adult.values.lastKey() >= 75
        && adult.third(2).median() < adult.third(0).median();
  }
}
