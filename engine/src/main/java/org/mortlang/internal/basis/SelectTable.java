package org.mortlang.internal.basis;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntToDoubleFunction;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;

/**
 * Chances of dying by the age at selection and the years since, followed by an ultimate table.
 * Until an age of selection is chosen, each age has the rate of someone just selected.
 */
public final class SelectTable implements DerivedBasis {
  private final Range selections;
  private final double[][] select;
  private final NavigableMap<Integer, Double> ultimate;
  private final String origin;
  private final Selected newlySelected;

  /**
   * Makes a table, and takes over its numbers.
   *
   * @param select for each age of selection, q in each year from that of selection; NaN if missing
   * @param ultimate q by attained age
   */
  public SelectTable(
      Range selections, double[][] select, NavigableMap<Integer, Double> ultimate, String origin) {
    this.selections = selections;
    this.select = select;
    this.ultimate = ultimate;
    this.origin = origin;
    this.newlySelected =
        new Selected(
            table(selections.last(), age -> select(age, 0)),
            table(selections.last() + period() - 1, this::longestSelected));
  }

  /** The rates of some select lives, which remember the ultimate ones for closing. */
  private record Selected(Basis source, Basis ultimate) implements DerivedBasis {
    @Override
    public Basis from(Basis other) {
      return new Selected(other, ultimate);
    }

    @Override
    public PathRates rates(PathBlock block) {
      return source.rates(block);
    }

    @Override
    public Basis closedAt(int age, int year, Monitor monitor) {
      return KannistoClosure.ofShort(this, age, year, monitor);
    }

    @Override
    public String description() {
      return source.description();
    }
  }

  /** The ultimate rate, or where there is none, that of the lives who were selected earliest. */
  private double longestSelected(int age) {
    double rate = ultimate.getOrDefault(age, Double.NaN);
    for (int year = period() - 1; year >= 0 && Double.isNaN(rate); year--) {
      rate = select(age - year, year);
    }
    return rate;
  }

  /** The rates that there are, and the ultimate ones at other ages. */
  private RateTable table(int lastSelect, IntToDoubleFunction rate) {
    AgeYearDomain frame =
        new AgeYearDomain(
            new Range(
                selections.first(),
                Math.max(lastSelect, ultimate.isEmpty() ? 0 : ultimate.lastKey())),
            false);
    double[] q =
        frame.ages().stream()
            .mapToDouble(
                age ->
                    Double.isNaN(rate.applyAsDouble(age))
                        ? ultimate.getOrDefault(age, Double.NaN)
                        : rate.applyAsDouble(age))
            .toArray();
    return RateTable.of(frame, Map.of(LifeColumn.Q, q), false, origin);
  }

  public Range selections() {
    return selections;
  }

  /** The years for which selection has an effect. */
  public int period() {
    return select[0].length;
  }

  /** q in a year after selection, counted from 0; NaN if it is missing. */
  public double select(int selectedAt, int year) {
    return selections.contains(selectedAt)
        ? select[selectedAt - selections.first()][year]
        : Double.NaN;
  }

  public NavigableMap<Integer, Double> ultimateRates() {
    return Collections.unmodifiableNavigableMap(ultimate);
  }

  public String origin() {
    return origin;
  }

  @Override
  public boolean isSelect() {
    return true;
  }

  @Override
  public Basis selectedAt(int age) {
    if (Double.isNaN(select(age, 0))) {
      throw new UserError(
          "The table has no rates for lives selected at age %s.".formatted(age),
          "It has selection at ages %s; give an earlier age as `selected_at`."
              .formatted(selections));
    }
    return newlySelected.from(
        table(
            age + period() - 1,
            attained ->
                attained >= age && attained < age + period()
                    ? select(age, attained - age)
                    : Double.NaN));
  }

  @Override
  public Basis source() {
    return newlySelected;
  }

  @Override
  public Basis from(Basis other) {
    return other;
  }

  @Override
  public PathRates rates(PathBlock block) {
    return newlySelected.rates(block);
  }

  @Override
  public String description() {
    return "a select table";
  }
}
