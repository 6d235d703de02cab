package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A made-up life table at ages 0 to 100, whose columns follow from one closed form. */
final class Gompertz {
  static final int LAST = 100;

  private Gompertz() {}

  /** The women's q; the men's is that of women five years older. */
  static double q(int age) {
    return Double.parseDouble(text(-Math.expm1(-0.0002 - 0.00002 * Math.pow(1.1, age))));
  }

  static double men(int age) {
    return q(age + 5);
  }

  static double lives(int age) {
    return IntStream.range(0, age).mapToDouble(x -> 1 - q(x)).reduce(100_000, (a, b) -> a * b);
  }

  static String text(double number) {
    return String.format(Locale.ROOT, "%.6f", number);
  }

  static String rows(IntFunction<String> row) {
    return rows(0, LAST, row);
  }

  static String rows(int first, int last, IntFunction<String> row) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(row)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Rows from a pattern in which @ is the age, F and M in braces are the q, and {l} is the l. */
  static String rows(String pattern) {
    return rows(
        age ->
            pattern
                .replace("@", Integer.toString(age))
                .replace("{F}", text(q(age)))
                .replace("{M}", text(men(age)))
                .replace("{p}", text(1 - q(age)))
                .replace("{m}", text(-Math.log1p(-q(age))))
                .replace("{l}", text(lives(age))));
  }

  static String across(String separator, IntFunction<String> cell) {
    return IntStream.rangeClosed(0, LAST).mapToObj(cell).collect(Collectors.joining(separator));
  }

  static double[] women(int... ages) {
    return Arrays.stream(ages).mapToDouble(Gompertz::q).toArray();
  }
}
