package org.mortlang.internal.simulation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.statistics.RandomVariates;
import org.mortlang.internal.statistics.RandomVector;
import org.mortlang.internal.statistics.Samples;

/** Draws from distributions, one path at a time. */
public final class Sampler {
  private Sampler() {}

  /** A walk from 0 in steps of 1, which go up with some chance and else down. */
  public record RandomWalk(int steps, double up) {}

  /** One column of draws for each dimension. */
  public static List<Column> columns(RandomVector vector, int paths, Seed seed, Monitor monitor) {
    monitor.size((double) paths * vector.dimensions());
    double[][] columns = new double[vector.dimensions()][paths];
    PathBlock.forEach(
        paths,
        "Drawing",
        monitor,
        block -> {
          double[] draw = new double[columns.length];
          for (int path = block.first(); path < block.first() + block.size(); path++) {
            vector.draw(seed.generator(path), draw);
            for (int i = 0; i < draw.length; i++) {
              columns[i][path] = Samples.finite(draw[i]);
            }
          }
        });
    return Arrays.stream(columns).map(column -> Column.of(Column.Kind.DRAWS, column)).toList();
  }

  public static Paths paths(RandomWalk walk, int paths, Seed seed, Monitor monitor) {
    return new Paths(
        "position",
        Labels.of("step", Column.range(new Range(0, walk.steps()))),
        paths,
        steps -> {
          double[][] columns = new double[steps.length][paths];
          int last = Arrays.stream(steps).max().orElse(0);
          PathBlock.forEach(
              paths,
              "Walking",
              monitor,
              block -> {
                int[] position = new int[last + 1];
                for (int path = block.first(); path < block.first() + block.size(); path++) {
                  UniformRandomProvider random = seed.generator(path);
                  for (int step = 1; step <= last; step++) {
                    position[step] =
                        position[step - 1] + (RandomVariates.uniform(random) < walk.up() ? 1 : -1);
                  }
                  for (int i = 0; i < steps.length; i++) {
                    columns[i][path] = position[steps[i]];
                  }
                }
              });
          return Arrays.stream(columns)
              .map(column -> Column.of(Column.Kind.DRAWS, column))
              .toList();
        });
  }
}
