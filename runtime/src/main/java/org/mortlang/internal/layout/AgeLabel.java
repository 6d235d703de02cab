package org.mortlang.internal.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An age as a table writes it: "65", "65 years", "0–1", "1-4", "under 1" or "100 and over".
 *
 * @param to the second number of an interval, or else the same as {@code from}
 */
record AgeLabel(int from, int to, boolean open) {
  private static final Pattern SIMPLE = Pattern.compile("\\d{1,3}");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+(?!\\d)");
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,3})(?: (?:to )?(\\d{1,3}))?");

  static @Nullable AgeLabel parse(String cell) {
    if (SIMPLE.matcher(cell).matches()) {
      int age = Integer.parseInt(cell);
      return new AgeLabel(age, age, false);
    }
    String text = ZERO_DECIMALS.matcher(CellNumbers.withoutFootnote(cell)).replaceAll("");
    if (text.length() > 40 || text.matches("(?s)[-−–].*|.*\\d[.,/:]\\d.*")) {
      return null;
    }
    String words = Vocabulary.words(text.replaceAll("(?<=\\d)(?=\\p{L})", " "));
    boolean open = text.matches("(?s).*(\\+|>=|≥).*") || Vocabulary.mentions(words, "and_over");
    boolean under = text.matches("(?s)<[^=].*") || Vocabulary.mentions(words, "under");
    Matcher numbers =
        NUMBERS.matcher(
            Vocabulary.without(
                Vocabulary.without(Vocabulary.without(words, "and_over"), "under"), "age_unit"));
    if (!numbers.matches() || (!open && !under && text.matches("(?s).*[<>≤].*"))) {
      return null;
    }
    int first = Integer.parseInt(numbers.group(1));
    if (numbers.group(2) == null) {
      return under
          ? new AgeLabel(0, Math.max(0, first - 1), false)
          : new AgeLabel(first, first, open);
    }
    int second = Integer.parseInt(numbers.group(2));
    return second < first || open || !text.matches("(?s).*([-–—‐−]|to).*")
        ? null
        : new AgeLabel(first, second, false);
  }
}
