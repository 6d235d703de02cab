package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One series a path, seen as one column of draws a label. Small paths are kept. Large ones are
 * worked out again when they are needed, a few labels at a time, so that memory stays bounded.
 */
public final class Paths {
  /** The most numbers held at once, unless one column alone is more. */
  private static final int BUDGET = 8_000_000;

  private final String name;
  private final Labels labels;
  private final int count;
  private final Function<int[], List<Column>> source;

  /**
   * Makes paths.
   *
   * @param source gives the columns for the labels at some positions
   */
  public Paths(String name, Labels labels, int count, Function<int[], List<Column>> source) {
    this.name = name;
    this.labels = labels;
    this.count = count;
    if ((long) count * labels.size() <= BUDGET) {
      List<Column> kept = source.apply(IntStream.range(0, labels.size()).toArray());
      this.source = indices -> Arrays.stream(indices).mapToObj(kept::get).toList();
    } else {
      this.source = source;
    }
  }

  public String name() {
    return name;
  }

  public Labels labels() {
    return labels;
  }

  /** The number of paths. */
  public int count() {
    return count;
  }

  public List<Column> columns(int... indices) {
    return source.apply(indices);
  }

  public Paths select(int[] indices) {
    return new Paths(
        name,
        labels.select(indices),
        count,
        picked -> source.apply(Arrays.stream(picked).map(i -> indices[i]).toArray()));
  }

  /** A summary of each label's column, in the order of the labels. */
  public <T> List<T> summarise(Function<Column, T> summary) {
    List<T> summaries = new ArrayList<>();
    int step = Math.max(1, BUDGET / count);
    for (int from = 0; from < labels.size(); from += step) {
      columns(IntStream.range(from, Math.min(from + step, labels.size())).toArray())
          .forEach(column -> summaries.add(summary.apply(column)));
    }
    return summaries;
  }

  /** The most numbers that it holds at once. */
  long held() {
    return Math.min((long) count * labels.size(), Math.max(BUDGET, count));
  }

  /** Whether the numbers are worked out only when they are needed. */
  public boolean isLazy() {
    return (long) count * labels.size() > BUDGET;
  }
}
