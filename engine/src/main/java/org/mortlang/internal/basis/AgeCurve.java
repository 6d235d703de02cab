package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.statistics.Samples;

/** A number for every age: linear between the ages that are given, and flat beyond them. */
public final class AgeCurve implements Serializable {
  private final double[] ages;
  private final double[] values;

  private AgeCurve(double[] ages, double[] values) {
    this.ages = ages;
    this.values = values;
  }

  public static AgeCurve flat(double value) {
    return new AgeCurve(new double[1], new double[] {value});
  }

  /** From a series by age, which an error calls by the name of its argument. */
  public static AgeCurve of(Series series, String argument) {
    Labels labels = series.labels();
    double[] ages = Arrays.stream(labels.values().numbers()).sorted().toArray();
    if (ages.length == 0 || ages[0] < 0 || ages[ages.length - 1] > Limits.AGE) {
      throw new ArgumentException(
          argument,
          "`%s` must go by age, but it has %s.".formatted(argument, labels),
          "Label the numbers by age, as in series([60, 90], […]).");
    }
    return new AgeCurve(
        ages, Arrays.stream(ages).map(age -> series.cells().number(labels.indexOf(age))).toArray());
  }

  public double at(double age) {
    int found = Arrays.binarySearch(ages, age);
    int above = found >= 0 ? found : -found - 1;
    if (found >= 0 || above == 0 || above == ages.length) {
      return values[Math.min(above, ages.length - 1)];
    }
    double share = (age - ages[above - 1]) / (ages[above] - ages[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }

  double least() {
    return Samples.min(values);
  }

  double most() {
    return Samples.max(values);
  }

  /** Whether it was given as one number. */
  boolean isSingle() {
    return ages.length == 1;
  }

  /** Whether it is the same at this age and at all above. */
  boolean isFlatFrom(double age) {
    return IntStream.range(0, ages.length).allMatch(i -> ages[i] <= age || values[i] == at(age));
  }

  /** The first age at which it has a value that it was given. */
  double ageOf(double value) {
    return ages[
        IntStream.range(0, ages.length).filter(i -> values[i] == value).findFirst().orElseThrow()];
  }

  @Override
  public String toString() {
    return least() == most()
        ? Numbers.plain(least())
        : "%s to %s by age".formatted(Numbers.plain(least()), Numbers.plain(most()));
  }
}
