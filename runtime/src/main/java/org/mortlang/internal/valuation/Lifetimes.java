package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Square;
import org.mortlang.internal.basis.Squares;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.law.Hazard;
import org.mortlang.internal.law.LawBasis;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.Draws;

/**
 * Remaining lifetimes: each is the time at which the integrated hazard reaches a standard
 * exponential draw. With several causes, each has a draw of its own, and the first to strike
 * counts.
 *
 * @param risks what multiplies the hazard: one number, or one a path
 */
public record Lifetimes(List<Basis> causes, Life life, double[] risks) {
  /** For each path, the time and the position of its cause. */
  public record Deaths(double[] times, int[] causes) {}

  public Lifetimes {
    causes = causes.stream().map(cause -> life.choice(cause).of(cause)).toList();
  }

  public Deaths draw(int paths, Seed seed, Monitor monitor) {
    try {
      return walk(paths, seed, monitor);
    } catch (Squares.Beyond beyond) {
      Basis completed = beyond.completed(monitor);
      return new Lifetimes(
              causes.stream()
                  .map(cause -> cause.equals(beyond.basis()) ? completed : cause)
                  .toList(),
              life,
              risks)
          .draw(paths, seed, monitor);
    }
  }

  private Deaths walk(int paths, Seed seed, Monitor monitor) {
    // The longest life that matters goes first, so that whether a basis is closed is not chance.
    double[][] longest = new double[causes.size()][1];
    Arrays.stream(longest).forEach(amount -> amount[0] = -Math.log(Survivors.NEGLIGIBLE));
    strike(Block.SINGLE, longest, new Deaths(new double[1], new int[1]));
    Deaths deaths = new Deaths(new double[paths], new int[paths]);
    Block.forEach(
        paths,
        "Simulating lifetimes",
        monitor,
        block -> {
          double[][] amounts = new double[causes.size()][block.size()];
          for (int i = 0; i < block.size(); i++) {
            int path = block.first() + i;
            UniformRandomProvider random = seed.generator(Seed.Purpose.LIFETIMES, path);
            for (double[] amount : amounts) {
              amount[i] =
                  -StrictMath.log(Draws.uniform(random)) / risks[risks.length == 1 ? 0 : path];
            }
          }
          strike(block, amounts, deaths);
          if (Arrays.stream(deaths.times(), block.first(), block.first() + block.size())
              .anyMatch(Double::isInfinite)) {
            throw new MortException(
                "On this basis some live for ever, or for over "
                    + Words.count(Limits.LIFETIME_YEARS, "year")
                    + ".",
                "Check the hazard at high ages, or cut life with close(…).");
          }
        });
    return deaths;
  }

  private void strike(Block block, double[][] amounts, Deaths deaths) {
    double[] first = new double[block.size()];
    Arrays.fill(first, Double.POSITIVE_INFINITY);
    for (int cause = 0; cause < causes.size(); cause++) {
      double[] times = times(causes.get(cause), block, amounts[cause], first);
      for (int i = 0; i < first.length; i++) {
        if (times[i] < first[i]) {
          first[i] = times[i];
          deaths.causes()[block.first() + i] = cause;
        }
      }
    }
    System.arraycopy(first, 0, deaths.times(), block.first(), first.length);
  }

  /** When each path has used up its amount of hazard; perhaps infinite if after its horizon. */
  private double[] times(Basis basis, Block block, double[] amounts, double[] horizons) {
    boolean random = basis.paths() > 0;
    Diagonal diagonal = new Diagonal(new Squares(basis, random ? block : Block.SINGLE), life);
    double[] times = new double[amounts.length];
    if (basis instanceof LawBasis law && law.hazard() instanceof Hazard.Invertible hazard) {
      Arrays.setAll(times, i -> hazard.timeTo(life.age(), amounts[i]));
      return times;
    }
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    int[] living = IntStream.range(0, amounts.length).toArray();
    int count = living.length;
    while (count > 0 && diagonal.time() < Limits.LIFETIME_YEARS) {
      double now = diagonal.time();
      boolean ended = diagonal.ended();
      Square square = diagonal.square();
      double end = diagonal.stretchEnd();
      double from = diagonal.fraction(now);
      double to = diagonal.fraction(end);
      double shared = square.integrated(0, from, to);
      int left = 0;
      for (int k = 0; k < count; k++) {
        int i = living[k];
        int path = random ? i : 0;
        double used = random ? square.integrated(path, from, to) : shared;
        if (ended || diagonal.inOpenGroup()) {
          times[i] = ended ? now : now + amounts[i] / square.hazard(path, 0);
        } else if (used >= amounts[i]) {
          times[i] = now + square.reach(path, from, to, amounts[i]) - from;
        } else if (end < horizons[i]) {
          amounts[i] -= used;
          living[left++] = i;
        }
      }
      count = left;
      diagonal.moveTo(end);
    }
    return times;
  }
}
