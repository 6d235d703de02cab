package org.mortlang.internal.statistics;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution of one or more numbers that are drawn together. */
public interface RandomVector {
  int dimensions();

  /** Fills one draw. Users rely on a seed keeping its draws, so the way may never change. */
  void draw(UniformRandomProvider random, double[] out);

  /** The distribution of the total. */
  Distribution sum();

  /** The distribution of each number by itself. */
  default List<Distribution> margins() {
    return List.of(sum());
  }

  String description();
}
