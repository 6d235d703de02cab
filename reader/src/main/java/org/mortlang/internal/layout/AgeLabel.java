package org.mortlang.internal.layout;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;

/**
 * An age as a table writes it: "65", "65 years", "0–1", "1-4", "under 1" or "100 and over".
 *
 * @param to the second number of an interval, or else the same as {@code from}
 */
record AgeLabel(int from, int to, boolean open) {
  /** An open group that starts after the last of the other rows, wherever that is. */
  static final AgeLabel REST = new AgeLabel(Limits.AGE, Limits.AGE, true);

  private static final Pattern FRACTION = Pattern.compile("\\d++[.,]0*+[1-9]\\d*+");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+(?!\\d)");
  private static final Pattern DITTO = Pattern.compile(" +(>>|[»〃„\"])$");
  private static final Pattern NOT_AGE = Pattern.compile("(?s)[-−–].*|.*\\d[.,/:]\\d.*");
  private static final Pattern HALF_OPEN = Pattern.compile("\\[(\\d+) ?[,;] ?(\\d+|Inf)[)\\[]");
  private static final Pattern WORD_EDGE = Pattern.compile("(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,3})(?: (?:(to|t|bis|a|tot|til|till|do|az) )?(\\d{1,3}))?");

  /** A label after its code or after the name of its column, as in "Y65:65 years". */
  private static final Pattern INTRODUCED = Pattern.compile("(\\p{L}[^,:]*)[,:] ?(.+)");

  private static final Pattern DASH = Pattern.compile("[-–—‐−~～〜_]");

  static AgeLabel single(int age) {
    return new AgeLabel(age, age, false);
  }

  static AgeLabel openFrom(int age) {
    return new AgeLabel(age, age, true);
  }

  static @Nullable AgeLabel parse(String cell) {
    if (cell.isEmpty() || cell.length() > 60 || FRACTION.matcher(cell).matches()) {
      return null;
    }
    if (cell.length() <= 3 && cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return single(Integer.parseInt(cell));
    }
    Matcher introduced = INTRODUCED.matcher(cell);
    if (introduced.matches()
        && (introduced.group(1).matches("Y\\w*[\\d-]*")
            || Vocabulary.says(introduced.group(1), "age_word"))) {
      return parse(introduced.group(2));
    }
    if (Vocabulary.is(cell, "infant")) {
      return single(0);
    }
    if (cell.chars().noneMatch(Character::isDigit)) {
      return Vocabulary.is(cell, "open_rest") ? REST : null;
    }
    Matcher halfOpen = HALF_OPEN.matcher(cell);
    if (halfOpen.matches()) {
      return parse(
          halfOpen.group(1)
              + (halfOpen.group(2).equals("Inf") ? "+" : " to under " + halfOpen.group(2)));
    }
    String text = Normalizer.normalize(CellNumbers.withoutFootnote(cell), Normalizer.Form.NFKC);
    text = DITTO.matcher(ZERO_DECIMALS.matcher(text).replaceAll("")).replaceAll("");
    return NOT_AGE.matcher(text).matches() ? null : inWords(text);
  }

  private static @Nullable AgeLabel inWords(String text) {
    String words = Vocabulary.words(WORD_EDGE.matcher(text).replaceAll(" "));
    boolean open =
        text.matches("(?s).*(\\+|>=|≥).*|.*\\d\\D{0,3}[-–~〜]")
            || Vocabulary.mentions(words, "and_over");
    boolean upTo = text.matches("(?s)(<=|≤).*");
    boolean under = upTo || text.matches("(?s).*<[^=].*") || Vocabulary.mentions(words, "under");
    Matcher numbers =
        NUMBERS.matcher(
            Vocabulary.without(
                Vocabulary.without(Vocabulary.without(words, "and_over"), "under"), "age_unit"));
    // "Over 85" may or may not take in 85 itself.
    if (!numbers.matches()
        || words.startsWith("over ")
        || (!open && !under && text.matches("(?s).*[<>≤].*"))) {
      return null;
    }
    int first = Integer.parseInt(numbers.group(1));
    if (numbers.group(3) == null) {
      if (under) {
        return new AgeLabel(0, upTo ? first : Math.max(0, first - 1), false);
      }
      return new AgeLabel(first, first, open);
    }
    int second = Integer.parseInt(numbers.group(3)) - (under ? 1 : 0);
    boolean joined = numbers.group(2) != null || DASH.matcher(text).find();
    return second < first || open || !joined ? null : new AgeLabel(first, second, false);
  }

  /** Whether it is one number and no more, which may also be the start of a group. */
  boolean isBare() {
    return from == to && !open;
  }

  /** Whether it can stand in the row after another. */
  boolean follows(AgeLabel before) {
    return from > before.from && from <= before.to + 1;
  }
}
