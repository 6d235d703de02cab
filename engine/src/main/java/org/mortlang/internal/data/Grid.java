package org.mortlang.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Limits;

/** Numbers labelled by age and year; the cells run through all years of one age, then the next. */
public record Grid(String name, Labels ages, Labels years, Column cells)
    implements Serializable, Numeric {
  public Grid {
    cells =
        cells.placedIfUnknown(
            i -> ages.place(i / years.size()) + " in " + years.text(i % years.size()));
  }

  public int index(int ageIndex, int yearIndex) {
    return ageIndex * years.size() + yearIndex;
  }

  public Grid select(int[] ageIndices, int[] yearIndices) {
    int width = yearIndices.length;
    int[] picked = new int[Limits.size((double) ageIndices.length * width)];
    Arrays.setAll(picked, i -> index(ageIndices[i / width], yearIndices[i % width]));
    return new Grid(name, ages.select(ageIndices), years.select(yearIndices), cells.select(picked));
  }

  /** One year's numbers, by age. */
  public Series inYear(int yearIndex) {
    return new Series(
        name,
        ages,
        cells.select(IntStream.range(0, ages.size()).map(a -> index(a, yearIndex)).toArray()));
  }

  @Override
  public Grid withCells(Column other) {
    return new Grid(Series.UNNAMED, ages, years, other);
  }
}
