package org.mortlang.internal.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Closure;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Rates;
import org.mortlang.internal.basis.Stage;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.basis.Years;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Fit;
import org.mortlang.internal.fitting.Goodness;

/** A fitted Lee-Carter model. As a basis: fitted rates in its years, the central forecast after. */
public final class LeeCarterFit implements Fit {
  private final LeeCarter model;
  private final Frame frame;
  private final Terms terms;
  private final RandomWalk walk;
  private final Goodness goodness;
  private final String origin;
  private final Years years;

  LeeCarterFit(
      LeeCarter model,
      Frame frame,
      Terms terms,
      RandomWalk walk,
      Goodness goodness,
      String origin) {
    this.model = model;
    this.frame = frame;
    this.terms = terms;
    this.walk = walk;
    this.goodness = goodness;
    this.origin = origin;
    this.years = new Years(frame.yearRange(), true);
  }

  public LeeCarter model() {
    return model;
  }

  public Frame frame() {
    return frame;
  }

  public Series alpha() {
    return new Series("alpha", frame.ageLabels(), Column.of(terms.alpha));
  }

  public Series beta() {
    return new Series("beta", frame.ageLabels(), Column.of(terms.beta));
  }

  /** The index, in the years that had data. */
  public Series kappa() {
    return new Series("kappa", frame.yearLabels(), Column.of(terms.kappa));
  }

  public RandomWalk walk() {
    return walk;
  }

  @Override
  public String name() {
    return "lee_carter";
  }

  @Override
  public Goodness goodness() {
    return goodness;
  }

  @Override
  public String origin() {
    return origin;
  }

  @Override
  public Range ages() {
    return frame.ages();
  }

  @Override
  public Years years() {
    return years;
  }

  @Override
  public WithinYear withinYear() {
    return WithinYear.CONSTANT_FORCE;
  }

  @Override
  public Stage stage(int age, int year) {
    frame.requireAge(age);
    years.require(year);
    if (frame.isOpen() && age >= ages().last()) {
      return Stage.OPEN;
    }
    return age > ages().last() ? Stage.BEYOND : Stage.RATED;
  }

  @Override
  public Rates rates(Block block) {
    double[] calm = new double[block.size()];
    return rates(ahead -> calm);
  }

  /**
   * The rates on paths of the index.
   *
   * @param noise for a number of years after the last fitted one, each path's sum of standard
   *     normal draws so far
   */
  public Rates rates(IntFunction<double[]> noise) {
    return (age, year, out) -> {
      int ahead = year - years.known().last();
      int yearIndex = frame.yearIndex(Math.min(year, years.known().last()));
      if (stage(age, year) == Stage.BEYOND || yearIndex < 0) {
        Arrays.fill(out, Double.NaN);
        return;
      }
      int x = Math.min(age, ages().last()) - ages().first();
      double central = terms.logRate(x, yearIndex);
      if (ahead <= 0) {
        Arrays.fill(out, Math.exp(central));
        return;
      }
      central += terms.beta[x] * ahead * walk.drift();
      double spread = terms.beta[x] * walk.sigma();
      double[] sums = noise.apply(ahead);
      for (int i = 0; i < out.length; i++) {
        out[i] = Math.exp(central + spread * sums[i]);
      }
    };
  }

  @Override
  public Basis completed(int age, int year, Monitor monitor) {
    return Closure.ofShort(this, year, monitor);
  }

  @Override
  public String description() {
    return "a Lee-Carter fit";
  }
}
