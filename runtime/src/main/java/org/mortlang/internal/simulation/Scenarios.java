package org.mortlang.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Closure;
import org.mortlang.internal.basis.Rates;
import org.mortlang.internal.basis.Stage;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.basis.Years;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.model.LeeCarterFit;

/** Paths of a fitted model's index. They hold no numbers, and reach as far as they are asked. */
public record Scenarios(LeeCarterFit fit, int paths, Seed seed) implements Basis {
  @Override
  public Range ages() {
    return fit.ages();
  }

  @Override
  public Years years() {
    return fit.years();
  }

  @Override
  public WithinYear withinYear() {
    return fit.withinYear();
  }

  @Override
  public Stage stage(int age, int year) {
    return fit.stage(age, year);
  }

  @Override
  public Rates rates(Block block) {
    ZigguratSampler.NormalizedGaussian[] normals =
        new ZigguratSampler.NormalizedGaussian[block.size()];
    Arrays.setAll(
        normals, i -> ZigguratSampler.NormalizedGaussian.of(seed.generator(block.first() + i)));
    List<double[]> sums = new ArrayList<>();
    sums.add(new double[block.size()]);
    return fit.rates(
        ahead -> {
          while (sums.size() <= ahead) {
            double[] next = sums.get(sums.size() - 1).clone();
            for (int i = 0; i < next.length; i++) {
              next[i] += normals[i].sample();
            }
            sums.add(next);
          }
          return sums.get(ahead);
        });
  }

  @Override
  public Basis completed(int age, int year, Monitor monitor) {
    return Closure.ofShort(this, year, monitor);
  }

  @Override
  public String description() {
    return "scenarios of "
        + fit.description()
        + " ("
        + Words.count(paths, "path")
        + ", "
        + seed
        + ")";
  }
}
