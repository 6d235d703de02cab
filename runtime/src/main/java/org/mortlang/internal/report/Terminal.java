package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.statistics.Bins;
import org.mortlang.internal.statistics.Samples;

/** Values as text for a terminal. */
public final class Terminal {
  public static final int LINE_WIDTH = 100;

  /** A table up to this long is shown whole, so that a life table is. */
  private static final int WHOLE_ROWS = 135;

  private static final int END_ROWS = 5;
  private static final int GRID_COLUMNS = 9;
  private static final int MOST_BARS = 14;
  private static final int BAR_WIDTH = 40;

  /** With those that turn the direction of writing, which can reorder the digits of a line. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t\\n]]");

  private Terminal() {}

  public static List<String> lines(Object value, Monitor monitor) {
    if (isInline(value)) {
      return Kinds.inline(value).isEmpty() ? List.of("") : Kinds.inline(value).lines().toList();
    }
    if (value instanceof Chart chart) {
      return List.of(
          "A chart"
              + (chart.title().isEmpty() ? "" : ", " + Words.quote(chart.title()))
              + "; write it to an .xlsx file to see it.");
    }
    List<String> lines = new ArrayList<>();
    if (value instanceof Fields fields) {
      fields.values().forEach((name, field) -> lines.addAll(under(name, lines(field, monitor))));
    } else if (value instanceof Mixed list) {
      for (int i :
          shown(list.size(), list.item(0) instanceof Basis ? 2 * END_ROWS : WHOLE_ROWS, 1)) {
        lines.addAll(
            i < 0 ? List.of("…") : under("[" + (i + 1) + "]", lines(list.item(i), monitor)));
      }
    } else if (value instanceof Basis basis && basis.paths() > 0) {
      lines.add(Words.capitalised(basis.description()) + ", at ages " + basis.ages() + ".");
    } else {
      Page page = Reports.page("", value, monitor);
      lines.addAll(wrap(page.subtitle(), LINE_WIDTH));
      int rows = value instanceof Basis || value instanceof Grid ? 2 * END_ROWS + 1 : WHOLE_ROWS;
      for (Listing listing : page.listings()) {
        if (value instanceof Basis && listing.isHeat()) {
          continue;
        }
        if (!lines.isEmpty()) {
          lines.add("");
        }
        lines.addAll(
            Reports.isDraws(value) && listing.caption().equals(Page.HISTOGRAM)
                ? histogram(((Column) value).numbers())
                : table(listing, rows));
      }
    }
    return lines;
  }

  /**
   * A text whose control characters are spelt out, so that a file cannot steer the terminal. Tabs
   * and line feeds stay. The spelling is JSON's, so a JSON text keeps its meaning.
   */
  public static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  private static boolean isInline(Object value) {
    if (value instanceof Mixed list) {
      return list.stream().allMatch(Terminal::isInline);
    }
    if (value instanceof Fields fields) {
      return fields.values().values().stream().allMatch(Terminal::isInline)
          && Kinds.inline(value).length() <= LINE_WIDTH;
    }
    return !(value instanceof Basis
        || value instanceof Series
        || value instanceof Grid
        || value instanceof Paths
        || value instanceof Table
        || value instanceof Part
        || Reports.isDraws(value));
  }

  private static List<String> under(String name, List<String> lines) {
    return lines.size() == 1
        ? List.of(name + ": " + lines.get(0))
        : Stream.concat(
                Stream.of(name + ":"),
                lines.stream().map(line -> line.isEmpty() ? line : "  " + line))
            .toList();
  }

  /** A text in lines of at most this width, where its words allow. */
  public static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int space = text.length() - start <= width ? -1 : text.lastIndexOf(' ', start + width);
      int end = space > start ? space : text.length();
      lines.add(text.substring(start, end));
      start = end + 1;
    }
    return lines;
  }

  private static List<String> table(Listing listing, int mostRows) {
    boolean facts = listing.style() == Listing.Style.FACTS;
    int[] rows = shown(listing.height(), facts ? Integer.MAX_VALUE : mostRows, END_ROWS);
    List<DoubleFunction<NumberStyle>> styles = NumberStyle.forCells(listing);
    List<List<String>> columns = new ArrayList<>();
    for (int c :
        shown(
            listing.strips().size(),
            listing.isHeat() || (mostRows < WHOLE_ROWS && listing.strips().size() > 2 * END_ROWS)
                ? GRID_COLUMNS
                : Integer.MAX_VALUE,
            GRID_COLUMNS / 2)) {
      List<String> cells = new ArrayList<>();
      Listing.Strip strip = listing.strips().get(Math.max(c, 0));
      if (!facts) {
        cells.add(c < 0 ? "…" : oneLine(strip.heading()));
      }
      for (int row : rows) {
        Object item = c < 0 || row < 0 ? "…" : strip.items().item(row);
        cells.add(
            item instanceof Double number
                ? styles.get(c).apply(number).format(number)
                : oneLine(Kinds.inline(item)));
      }
      columns.add(align(cells, strip.items().stream().anyMatch(Double.class::isInstance)));
    }
    List<String> lines = new ArrayList<>();
    for (int i = 0; !columns.isEmpty() && i < columns.get(0).size(); i++) {
      int line = i;
      lines.add(
          columns.stream()
              .map(cells -> cells.get(line))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    if (Arrays.stream(rows).anyMatch(row -> row < 0)) {
      lines.add("(" + Words.count(listing.height(), "row") + " in all)");
    }
    return lines;
  }

  /** All positions, or those at both ends with −1 for the rest. */
  private static int[] shown(int count, int most, int atEachEnd) {
    return count <= most
        ? IntStream.range(0, count).toArray()
        : IntStream.rangeClosed(0, 2 * atEachEnd)
            .map(i -> i < atEachEnd ? i : i == atEachEnd ? -1 : count - 1 - 2 * atEachEnd + i)
            .toArray();
  }

  private static List<String> align(List<String> cells, boolean right) {
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    return cells.stream()
        .map(
            cell ->
                right
                    ? " ".repeat(width - cell.length()) + cell
                    : cell + " ".repeat(width - cell.length()))
        .toList();
  }

  private static List<String> histogram(double[] draws) {
    Bins bins = Bins.round(Samples.min(draws), Samples.max(draws), MOST_BARS);
    double[] counts = bins.counts(draws);
    double[] edges = IntStream.rangeClosed(0, bins.count()).mapToDouble(bins::edge).toArray();
    List<String> labels =
        align(
            Arrays.stream(edges)
                .mapToObj(NumberStyle.of(edges, Listing.Role.AMOUNT)::format)
                .toList(),
            true);
    double most = Samples.max(counts);
    return IntStream.range(0, counts.length)
        .mapToObj(
            i ->
                labels.get(i)
                    + " to "
                    + labels.get(i + 1)
                    + "  "
                    + ("█".repeat((int) Math.round(counts[i] / most * BAR_WIDTH))
                            + " "
                            + Numbers.grouped(counts[i]))
                        .strip())
        .toList();
  }
}
