package org.mortlang.internal.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit that a heading or a title gives its numbers. */
final class Unit {
  private static final String POWER = "(1(?:[ ,.'\\u00a0\\u202f]?0){2,6})(?!\\d)";
  private static final Pattern PER =
      Pattern.compile(
          "(?iu)(?:(?<!\\p{L})(?:per|pro|je|pour|por|na|на|pr\\.?|x)|[×*/])[ _]*"
              + POWER
              + "|^"
              + POWER
              + " ?[×*·]? ?(?=[qm])");
  private static final Pattern PER_THOUSAND =
      Pattern.compile(
          "(?iu)(in )?(‰|\\b(promille|per ?mille|per thousand|pour mille|por mil|per duizend|per"
              + " tusen|pr\\.? tusind)\\b)");
  private static final Pattern PER_HUNDRED_THOUSAND =
      Pattern.compile("(?iu)per hundred thousand|(10|十|십) ?[万萬만]");
  private static final Pattern PER_HUNDRED =
      Pattern.compile("(?iu)(in )?((?<!\\d)%|\\b(per ?cent|prozent|pct)\\b)");
  private static final Pattern THOUSANDS =
      Pattern.compile(
          "(?iu)(in )?(\\bthousands\\b|(?<![\\d,. ])'?000s\\b|\\b1,?000s\\b|\\bin 1[ ,.]?000\\b)");

  private Unit() {}

  /** What rates under this text are counted per, such as 1000; null if it does not say. */
  static @Nullable Double per(String text) {
    Matcher per = PER.matcher(text);
    if (per.find()) {
      return Double.valueOf(
          (per.group(1) == null ? per.group(2) : per.group(1)).replaceAll("\\D", ""));
    }
    if (PER_HUNDRED_THOUSAND.matcher(text).find()) {
      return 100_000.0;
    }
    if (PER_THOUSAND.matcher(text).find()) {
      return 1000.0;
    }
    return PER_HUNDRED.matcher(text).find() ? Double.valueOf(100) : null;
  }

  /** The same for a title, in which a percentage may as well be a rate of interest. */
  static @Nullable Double inTitle(String title) {
    boolean interest = title.matches("(?isu).*\\d ?(%|per ?cent|prozent).*");
    return per(
        interest && !title.matches("(?s).*(in %|\\(%\\)).*")
            ? PER_HUNDRED.matcher(title).replaceAll("")
            : title);
  }

  /** Whether counts under this text are in thousands. */
  static boolean inThousands(String text) {
    return THOUSANDS.matcher(text).find();
  }

  static String removeFrom(String text) {
    String rest = text;
    for (Pattern pattern :
        List.of(PER, PER_HUNDRED_THOUSAND, PER_THOUSAND, PER_HUNDRED, THOUSANDS)) {
      rest = pattern.matcher(rest).replaceAll(" ");
    }
    return rest;
  }

  /** In decimals, so that 8.1 per 1,000 is the very number 0.0081. */
  static double divide(double value, double divisor) {
    return Double.isNaN(value)
        ? value
        : BigDecimal.valueOf(value)
            .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
            .doubleValue();
  }
}
