package org.mortlang.internal.basis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.statistics.Kernels;

/**
 * A basis whose rates above some ages follow Kannisto's curve, and whose life is cut at an end. In
 * each year and on each path, ln(m / (1 − m)) is the least-squares line through those ages.
 */
public final class Closure implements Derived {
  public static final Range USUAL_AGES = new Range(80, 90);
  public static final int USUAL_END = 120;

  /** A basis that stops earlier says too little of old age to be closed unasked. */
  private static final int LEAST_LAST_AGE = 85;

  private final Basis source;

  /**
   * The ages that the line goes through. If null, each year that just stops is closed from its own
   * last ages, and other years are left as they are.
   */
  private final @Nullable Range fitted;

  private final int end;

  private Closure(Basis source, @Nullable Range fitted, int end) {
    this.source = source;
    this.fitted = fitted;
    this.end = end;
  }

  public static Closure of(Basis source, Range fitted, int end) {
    Range own = source.ages();
    if (fitted.size() < KannistoLines.LEAST_POINTS) {
      throw new MortException(
          "Closing needs at least three ages to draw its line through.",
          "Give a longer range, such as `ages: 80..90`.");
    }
    Years years = source.years();
    boolean open = source.stage(own.last(), years == null ? 0 : years.known().last()) == Stage.OPEN;
    int lastSingle = open ? own.last() - 1 : own.last();
    if (fitted.first() < own.first() || fitted.last() > lastSingle) {
      int last = Math.min(lastSingle, Math.max(fitted.last(), own.first() + USUAL_AGES.size() - 1));
      throw new MortException(
          "Closing needs rates at ages %s, but the basis has single ages %s."
              .formatted(fitted, new Range(own.first(), lastSingle)),
          "Choose ages that it has, such as close(…, ages: %s)."
              .formatted(lastAges(own.first(), last).literal()));
    }
    if (end <= own.first()) {
      throw new MortException(
          "Life cannot be cut at age %s, since the basis starts at %s.".formatted(end, own.first()),
          "Give a higher age, such as `to: 120`.");
    }
    return new Closure(source, fitted, end);
  }

  /** Closes a basis that just stops in this year, with a warning, if it reaches far enough. */
  public static Closure ofShort(Basis source, int year, Monitor monitor) {
    Closure closure = new Closure(source, null, USUAL_END);
    Range ages = requireNonNull(closure.agesIn(year));
    requireFarEnough(ages);
    monitor.warn(
        ages.last() + 1 >= USUAL_END
            ? "The basis stops at age %s with lives left, so life was cut at age %s."
                .formatted(ages.last(), ages.last() + 1)
            : "The basis stops at age %s, so it was closed to age %s with Kannisto's curve through ages %s; use close(…) or max_age to choose yourself."
                .formatted(ages.last(), USUAL_END, ages));
    return closure;
  }

  private static void requireFarEnough(Range ages) {
    if (ages.last() < LEAST_LAST_AGE) {
      throw new MortException(
          "The basis stops at age %s, but rates at higher ages are needed.".formatted(ages.last()),
          "Use data that reach age %s, extend it with close(…, ages: %s), or stop earlier with `term` or `max_age: %s`."
              .formatted(LEAST_LAST_AGE, ages.literal(), ages.last() + 1));
    }
  }

  private static Range lastAges(int first, int last) {
    return new Range(Math.max(first, last - USUAL_AGES.size() + 1), last);
  }

  /** The ages that the line goes through, or null if this year ends by itself. */
  private @Nullable Range agesIn(int year) {
    if (fitted != null) {
      return fitted;
    }
    int last = source.ages().last();
    if (source.stage(last + 1, year) != Stage.BEYOND) {
      return null;
    }
    while (last > source.ages().first() && source.stage(last, year) == Stage.BEYOND) {
      last--;
    }
    return lastAges(source.ages().first(), last);
  }

  private int endAfter(Range ages) {
    return fitted != null ? end : Math.max(end, ages.last() + 1);
  }

  @Override
  public Basis source() {
    return source;
  }

  @Override
  public Range ages() {
    return new Range(
        source.ages().first(), fitted != null ? end : Math.max(end, source.ages().last() + 1));
  }

  @Override
  public Basis from(Basis other) {
    return new Closure(other, fitted, end);
  }

  @Override
  public Stage stage(int age, int year) {
    Range ages = agesIn(year);
    if (ages != null && age >= endAfter(ages)) {
      return age == endAfter(ages) ? Stage.CUT : Stage.ENDED;
    }
    if (ages == null || age <= ages.last()) {
      return source.stage(age, year);
    }
    if (fitted == null) {
      requireFarEnough(ages);
    }
    return Stage.RATED;
  }

  @Override
  public Basis completed(int age, int year, Monitor monitor) {
    Basis completed = source.completed(age, year, monitor);
    return fitted == null ? completed : new Closure(completed, fitted, end);
  }

  @Override
  public String description() {
    return source.description()
        + (fitted == null ? ", closed" : ", closed above age " + fitted.last())
        + " and cut at "
        + end;
  }

  @Override
  public Rates rates(Block block) {
    return new ClosedRates(source.rates(block));
  }

  private final class ClosedRates implements Rates {
    private final Rates below;
    private final Map<Integer, KannistoLines> linesByYear = new HashMap<>();
    private final Kernels kernels = new Kernels();

    ClosedRates(Rates below) {
      this.below = below;
    }

    @Override
    public void force(int age, int year, double[] out) {
      Range ages = agesIn(year);
      if (isKept(age, ages)) {
        below.force(age, year, out);
      } else if (age >= endAfter(requireNonNull(ages))) {
        Arrays.fill(out, Double.POSITIVE_INFINITY);
      } else {
        linesByYear
            .computeIfAbsent(
                years() == null ? 0 : year,
                y ->
                    new KannistoLines(below, ages, years() == null ? null : y, out.length, kernels))
            .rates(age, out);
      }
    }

    @Override
    public void m(int age, int year, double[] out) {
      Range ages = agesIn(year);
      if (isKept(age, ages)) {
        below.m(age, year, out);
      } else if (age >= endAfter(requireNonNull(ages))) {
        Arrays.fill(out, Double.NaN);
      } else {
        force(age, year, out);
      }
    }

    @Override
    public void q(int age, int year, double[] out) {
      if (isKept(age, agesIn(year))) {
        below.q(age, year, out);
      } else {
        Rates.super.q(age, year, out);
      }
    }

    @Override
    public Square exact(int age, int year, int paths) {
      return isKept(age, agesIn(year))
          ? below.exact(age, year, paths)
          : Rates.super.exact(age, year, paths);
    }

    @Override
    public @Nullable OneIndex oneIndex(int year) {
      OneIndex index = below.oneIndex(year);
      return index == null
          ? null
          : new OneIndex(index.deviations(), index.sd(), index.at().andThen(ClosedRates::new));
    }

    private boolean isKept(int age, @Nullable Range ages) {
      return ages == null || (age <= ages.last() && age < endAfter(ages));
    }
  }
}
