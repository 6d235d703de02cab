package org.mortlang.internal.cells;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** Text whose cells are separated by tabs, semicolons, bars, commas or spaces. */
final class DelimitedText {
  /** The first that fits is taken: the earlier ones rarely occur inside a cell. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 2_000;
  private static final Pattern DECLARED =
      Pattern.compile("(?i)\"?sep ?=([^\"\\r\\n])\"?(?=[\\r\\n])");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
  private static final Pattern SPACED_CELL = Pattern.compile("\"([^\"]*+)\"|[^\\s\\u00a0]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d[\\d.,]*+([eE][-+]?\\d+)?[%+]?|\\.");
  private static final Pattern TWO_NUMBERS =
      Pattern.compile("\\d[ \\t]+(?!\\d{3}(?!\\d))\\d|\\d[ \\t]{2,}\\d");

  private DelimitedText() {}

  static Sheet read(String file, String text) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      return split(file, text.substring(declared.end()), declared.group(1).charAt(0));
    }
    List<String> all =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLE_LINES)
            .map(
                line ->
                    QUOTED
                        .matcher(line)
                        .replaceAll(quoted -> quoted.group().matches("(?s).*\\d.*") ? "0" : "x"))
            .toList();
    // Titles and notes hold any punctuation, so the lines of numbers decide, unless they are rare.
    List<String> data = all.stream().filter(DelimitedText::isMostlyDigits).toList();
    List<String> lines =
        data.isEmpty() || (all.size() > 100 && data.size() * 4 < all.size()) ? all : data;
    boolean spaced = most(lines, DelimitedText::isSpacedNumbers);
    for (char separator : SEPARATORS) {
      // Between spaced numbers, a comma is a decimal mark and a tab is just more space.
      if (most(lines, line -> line.indexOf(separator) >= 0)
          && !(spaced && most(lines, line -> leavesTwoNumbers(line, separator)))) {
        return split(file, text, separator);
      }
    }
    return spaced ? splitAtSpaces(text) : split(file, text, ',');
  }

  private static boolean most(List<String> lines, Predicate<String> test) {
    return lines.stream().filter(test).count() * 2 > lines.size();
  }

  private static boolean isMostlyDigits(String line) {
    return line.chars().filter(Character::isDigit).count()
        > line.chars().filter(Character::isLetter).count();
  }

  private static boolean isSpacedNumbers(String line) {
    return SPACES
            .splitAsStream(line)
            .filter(word -> NUMBER.matcher(word).matches() && !word.endsWith(","))
            .count()
        >= 2;
  }

  private static boolean leavesTwoNumbers(String line, char separator) {
    return Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
        .anyMatch(cell -> TWO_NUMBERS.matcher(cell).find());
  }

  private static Sheet splitAtSpaces(String text) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    text.lines()
        .forEach(
            line ->
                rows.add(
                    SPACED_CELL
                        .matcher(line)
                        .results()
                        .map(cell -> cell.group(1) == null ? cell.group() : cell.group(1))
                        .toArray()));
    return new Sheet(
        "", rows, Sheet.Style.SPACES, IntStream.rangeClosed(1, rows.size()).boxed().toList());
  }

  private static Sheet split(String file, String text, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    String[] seen = new String[1 << 14];
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        rows.add(
            record.stream().map(cell -> shared(CsvFormulaEscape.remove(cell), seen)).toArray());
        lines.add(line);
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new UserError(
          "In %s, a quote opened on line %s is never closed.".formatted(file, line),
          "Close it, or double the quote (\"\") if it belongs to the text.");
    }
    Sheet.Style style =
        switch (separator) {
          case ',' -> Sheet.Style.COMMAS;
          case ';' -> Sheet.Style.SEMICOLONS;
          default -> Sheet.Style.TABS;
        };
    return new Sheet("", rows, style, lines);
  }

  /** One copy of a text that keeps coming back, as ages, years and sexes do. */
  private static String shared(String text, String[] seen) {
    int place = text.hashCode() & (seen.length - 1);
    if (!text.equals(seen[place])) {
      seen[place] = text;
    }
    return seen[place];
  }
}
