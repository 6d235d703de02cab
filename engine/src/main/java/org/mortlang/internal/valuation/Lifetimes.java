package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.law.Hazard;
import org.mortlang.internal.law.LawBasis;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.simulation.Subject;
import org.mortlang.internal.statistics.RandomVariates;
import org.mortlang.internal.statistics.Samples;

/**
 * Remaining lifetimes: each is the time at which the integrated hazard reaches a standard
 * exponential draw. With several causes, each has a draw of its own, and the first to strike
 * counts.
 *
 * @param risks what multiplies the hazard: one number, or one a path
 */
public record Lifetimes(List<Basis> causes, Life life, double[] risks) {
  /** For each path, the time and the position of its cause. */
  public record Deaths(double[] times, int[] causes) {
    /** A table of time and cause, given the names of the causes. */
    public Table table(List<String> names) {
      Map<String, ListValue> columns = new LinkedHashMap<>();
      columns.put("time", Column.of(Column.Kind.DRAWS, times));
      columns.put("cause", ListValue.of(Arrays.stream(causes).mapToObj(names::get).toList()));
      return Table.of(columns);
    }
  }

  public Lifetimes {
    causes = causes.stream().map(cause -> life.choice(cause).of(cause)).toList();
  }

  /**
   * The lifetimes of someone of an exact age.
   *
   * @param year the date now; given exactly when a cause has years
   */
  public static Lifetimes of(
      List<Basis> causes, double age, @Nullable Double year, double[] risks) {
    BasisRules.checkYear(causes, year != null);
    return new Lifetimes(causes, Life.of(age, year == null ? 0 : year), risks);
  }

  /** What is simulated, for telling whether a seed is used twice. */
  public Subject subject() {
    return new Subject.RemainingLife(new Subject.People(causes.get(0)), life.age());
  }

  public Deaths draw(int paths, Seed seed, Monitor monitor) {
    if (risks.length > 1 && risks.length != paths) {
      throw new ArgumentException(
          "paths",
          "There are %s, but %s."
              .formatted(Words.count(paths, "path"), Words.count(risks.length, "relative risk")),
          "Give one risk a path, or leave out `paths`.");
    }
    try {
      return walk(paths, seed, monitor);
    } catch (LexisCache.BasisExhausted beyond) {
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
    // Follow the longest plausible life first, so that closing a basis does not depend on the
    // draws.
    double[][] longest = new double[causes.size()][1];
    Arrays.stream(longest).forEach(amount -> amount[0] = -Math.log(SurvivalProbability.NEGLIGIBLE));
    strike(PathBlock.SINGLE, longest, new Deaths(new double[1], new int[1]));
    Deaths deaths = new Deaths(new double[paths], new int[paths]);
    PathBlock.forEach(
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
                  -StrictMath.log(RandomVariates.uniform(random))
                      / risks[risks.length == 1 ? 0 : path];
            }
          }
          strike(block, amounts, deaths);
          if (Arrays.stream(deaths.times(), block.first(), block.first() + block.size())
              .anyMatch(Double::isInfinite)) {
            throw new UserError(
                "On this basis some live for ever, or for over "
                    + Words.count(Limits.LIFETIME_YEARS, "year")
                    + ".",
                "Check the hazard at high ages, or cut life with close(…).");
          }
        });
    return deaths;
  }

  private void strike(PathBlock block, double[][] amounts, Deaths deaths) {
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

  /**
   * The time t at which ∫₀ᵗ μ reaches each path's amount. It may be left infinite if it comes after
   * the path's horizon, when another cause has struck.
   */
  private double[] times(Basis basis, PathBlock block, double[] amounts, double[] horizons) {
    boolean random = basis.paths() > 0;
    LifeLine diagonal =
        new LifeLine(new LexisCache(basis, random ? block : PathBlock.SINGLE), life);
    if (basis instanceof LawBasis law && law.hazard() instanceof Hazard.Invertible hazard) {
      return Arrays.stream(amounts).map(amount -> hazard.timeTo(life.age(), amount)).toArray();
    }
    return timesOn(diagonal, random, amounts, horizons);
  }

  /**
   * The same along a life's line, whose rates are either random or shared. It uses up the amounts.
   */
  static double[] timesOn(LifeLine diagonal, boolean random, double[] amounts, double[] horizons) {
    double[] times = Samples.filled(amounts.length, Double.POSITIVE_INFINITY);
    int[] living = IntStream.range(0, amounts.length).toArray();
    int count = living.length;
    while (count > 0 && diagonal.time() < Limits.LIFETIME_YEARS) {
      double now = diagonal.time();
      if (diagonal.ended()) {
        Arrays.stream(living, 0, count).forEach(i -> times[i] = now);
        break;
      }
      LexisSquare square = diagonal.square();
      double end = diagonal.stretchEnd();
      double from = diagonal.fraction(now);
      double to = diagonal.fraction(end);
      double shared = square.integrated(0, from, to);
      int left = 0;
      for (int k = 0; k < count; k++) {
        int i = living[k];
        int path = random ? i : 0;
        double used = random ? square.integrated(path, from, to) : shared;
        if (diagonal.inOpenGroup()) {
          times[i] = Math.min(diagonal.timeOfCut(), now + amounts[i] / square.hazard(path, 0));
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
