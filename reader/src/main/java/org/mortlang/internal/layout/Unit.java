package org.mortlang.internal.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;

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
          "(?iu)(in"
              + " )?(\\bthousands\\b|(?<![\\d,.])['’]?000s\\b|(?<![\\d,.])['’(]000\\b|\\b1,?000s\\b|\\bin"
              + " 1[ ,.]?000\\b)");
  private static final Pattern MILLIONS = Pattern.compile("(?iu)(in )?\\b(millions|mio)\\b");
  private static final Pattern HUNDREDS = Pattern.compile("(?iu)(in )?\\b(hundreds|100s)\\b");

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

  /** Whether rates are per so many people who are there, which makes them central rates. */
  static boolean isPerHead(String text) {
    Matcher per = PER.matcher(text);
    String word = per.find() ? Vocabulary.words(text.substring(per.end())).split(" ", 2)[0] : "";
    return Stream.of("population", "people", "female", "male")
        .anyMatch(meaning -> Vocabulary.is(word, meaning));
  }

  /** The same for a title, in which a percentage may as well be a rate of interest. */
  static @Nullable Double inTitle(String title) {
    boolean interest = title.matches("(?isu).*\\d ?(%|per ?cent|prozent).*");
    return per(
        interest && !title.matches("(?s).*(in %|\\(%\\)).*")
            ? PER_HUNDRED.matcher(title).replaceAll("")
            : title);
  }

  /**
   * How many one of the counts under this text stands for, such as 1000; null if it does not say.
   */
  static @Nullable Double multiple(String text) {
    if (THOUSANDS.matcher(text).find()) {
      return 1e3;
    }
    if (MILLIONS.matcher(text).find()) {
      return 1e6;
    }
    return HUNDREDS.matcher(text).find() ? Double.valueOf(100) : null;
  }

  /** How many of the exposures under this heading make a year. */
  static double perYear(String heading) {
    if (Vocabulary.says(heading, "months")) {
      return 12;
    }
    return Vocabulary.says(heading, "days") ? 365.25 : 1;
  }

  /** What numbers were divided by, as a description says it. */
  static String inWords(Role role, double divisor) {
    if (divisor == 1) {
      return "";
    }
    if (role.isRate()) {
      return " per " + Numbers.grouped(divisor);
    }
    Map<Double, String> usual = Map.of(1e-3, "thousands", 12.0, "months", 365.25, "days");
    return " in " + usual.getOrDefault(divisor, "units of " + Numbers.significant(1 / divisor, 4));
  }

  static String removeFrom(String text) {
    String rest = text;
    for (Pattern pattern :
        List.of(
            PER, PER_HUNDRED_THOUSAND, PER_THOUSAND, PER_HUNDRED, THOUSANDS, MILLIONS, HUNDREDS)) {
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
