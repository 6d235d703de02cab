package org.mortlang.internal.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Numbers;

/**
 * An age as a table writes it: "65", "65 years", "0–1", "1-4", "under 1" or "100 and over".
 *
 * @param to the second number of an interval, or else the same as {@code from}
 */
record AgeLabel(int from, int to, boolean open) {
  private static final Pattern FRACTION = Pattern.compile("\\d++[.,]0*+[1-9]\\d*+");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+(?!\\d)");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,3})(?: (?:(?:to|bis|a|tot|til|till) )?(\\d{1,3}))?");

  static @Nullable AgeLabel at(Sheet sheet, int row, int column) {
    if (sheet.cell(row, column) instanceof Double number) {
      return Numbers.isWhole(number) && number >= 0 && number < 1000
          ? new AgeLabel(number.intValue(), number.intValue(), false)
          : null;
    }
    return parse(sheet.text(row, column));
  }

  static @Nullable AgeLabel parse(String cell) {
    if (cell.chars().noneMatch(Character::isDigit) || FRACTION.matcher(cell).matches()) {
      return null;
    }

    if (!cell.isEmpty() && cell.length() <= 3 && cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
      int age = Integer.parseInt(cell);
      return new AgeLabel(age, age, false);
    }
    String text = ZERO_DECIMALS.matcher(CellNumbers.withoutFootnote(cell)).replaceAll("");
    if (text.length() > 40 || text.matches("(?s)[-−–].*|.*\\d[.,/:]\\d.*")) {
      return null;
    }
    String words = Vocabulary.words(text.replaceAll("(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)", " "));
    boolean open = text.matches("(?s).*(\\+|>=|≥).*") || Vocabulary.mentions(words, "and_over");
    boolean upTo = text.matches("(?s)(<=|≤).*");
    boolean under = upTo || text.matches("(?s)<[^=].*") || Vocabulary.mentions(words, "under");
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
          ? new AgeLabel(0, upTo ? first : Math.max(0, first - 1), false)
          : new AgeLabel(first, first, open);
    }
    int second = Integer.parseInt(numbers.group(2));
    return second < first || open || !text.matches("(?s).*([-–—‐−]|to|bis|til| [aà] ).*")
        ? null
        : new AgeLabel(first, second, false);
  }
}
