package org.mortlang.internal.demography;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.SourceCells;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.valuation.LifeTableRow;

/** The years lived that a life table's file prints, as L or as a. */
final class FileYears {
  /** A whole l below this has too few digits for L/l, if there is an a to take instead. */
  private static final double FEW_LIVES = 1000;

  private final IntToDoubleFunction lives;
  private final IntToDoubleFunction lived;
  private final IntToDoubleFunction ofDying;
  private final IntToDoubleFunction chances;
  private final IntToDoubleFunction rates;

  /** Whether a is printed as a share of each group's width, as Chiang does, and not in years. */
  private final boolean inShares;

  private FileYears(SourceCells cells, List<GivenRates> rows) {
    lives = cells.byAge(LifeColumn.LIVES);
    lived = cells.byAge(LifeColumn.YEARS_LIVED);
    ofDying = cells.byAge(LifeColumn.YEARS_OF_DYING);
    chances = cells.byAge(LifeColumn.Q);
    rates = cells.byAge(LifeColumn.M);
    inShares =
        rows.stream()
            .filter(row -> row.width() > 1 && !row.isOpen())
            .noneMatch(row -> ofDying.applyAsDouble(row.age()) > 1);
  }

  /** Null if the basis is no life table, or prints neither column at these ages. */
  static @Nullable FileYears of(Basis basis, List<GivenRates> rows) {
    SourceCells cells = SourceCells.of(basis);
    if (cells == null) {
      return null;
    }
    FileYears file = new FileYears(cells, rows);
    return rows.stream().anyMatch(row -> file.row(row) != null) ? file : null;
  }

  /** Null where the file says nothing, or where closing has replaced its rate. */
  @Nullable LifeTableRow row(GivenRates given) {
    if (!isOwn(given)) {
      return null;
    }
    double entering = lives.applyAsDouble(given.age());
    double each = lived.applyAsDouble(given.age()) / entering;
    double a = ofDying.applyAsDouble(given.age());
    boolean rounded = entering < FEW_LIVES && Numbers.isWhole(entering);
    if (given.isOpen()) {
      return each > 0 && Double.isFinite(each) && !(rounded && given.m() > 0)
          ? LifeTableRow.open(given.age(), given.m() > 0 ? given.m() : 1 / each, each)
          : null;
    }
    if (Double.isFinite(each) && (Double.isNaN(a) || !rounded)) {
      return given.withYearsLived(each);
    }
    if (Double.isNaN(a)) {
      return null;
    }
    if (a > given.width()) {
      throw new ArgumentException(
          "ax",
          "The file's ax is %s at age %s, but nobody lives more than %s in that row."
              .formatted(Numbers.plain(a), given.age(), Words.count((long) given.width(), "year")),
          "Correct the file, or say `ax: \"chiang\"`.");
    }
    return given.withYearsOfDying(inShares ? a * given.width() : a);
  }

  private boolean isOwn(GivenRates given) {
    double q = chances.applyAsDouble(given.age());
    if (Double.isNaN(given.q())) {
      return given.m() == rates.applyAsDouble(given.age());
    }
    return given.isOpen() || Double.isNaN(q) || q == given.q();
  }
}
