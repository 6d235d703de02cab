package org.mortlang.internal.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.kind.Printer;
import org.mortlang.internal.report.DrawReports;
import org.mortlang.internal.report.NumberStyle;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;
import org.mortlang.internal.statistics.Bins;
import org.mortlang.internal.statistics.Samples;

/** Values as text for a terminal. */
public final class Terminal implements Printer {
  private static final int END_ROWS = 5;
  private static final int ABRIDGED_ROWS = 2 * END_ROWS + 1;
  private static final int GRID_COLUMNS = 9;
  private static final int MOST_BARS = 14;
  private static final int BAR_WIDTH = 40;

  /** Control characters, and those that turn the direction of writing and so can reorder digits. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t\\n]]");

  private final List<String> lines = new ArrayList<>();
  private final Monitor monitor;

  private Terminal(Monitor monitor) {
    this.monitor = monitor;
  }

  public static List<String> lines(Object value, Monitor monitor) {
    if (Kinds.printsInline(value)) {
      String text = Kinds.inline(value);
      return text.isEmpty() ? List.of("") : text.lines().toList();
    }
    Terminal terminal = new Terminal(monitor);
    Kinds.print(value, terminal, monitor);
    return terminal.lines;
  }

  @Override
  public void line(String text) {
    lines.add(text);
  }

  @Override
  public void entry(String label, Object value) {
    List<String> own = lines(value, monitor);
    if (own.size() == 1) {
      lines.add(label + ": " + own.get(0));
      return;
    }
    lines.add(label + ":");
    own.forEach(line -> lines.add(line.isEmpty() ? line : "  " + line));
  }

  @Override
  public void page(Page page) {
    paragraphs(page, listing -> table(listing, false));
  }

  @Override
  public void abridged(Page page) {
    paragraphs(page, listing -> table(listing, true));
  }

  @Override
  public void distribution(Page page, double[] draws) {
    paragraphs(
        page,
        listing ->
            listing.caption().equals(DrawReports.HISTOGRAM)
                ? histogram(draws)
                : table(listing, false));
  }

  /** The subtitle and each table, with an empty line between them. */
  private void paragraphs(Page page, Function<ReportTable, List<String>> layout) {
    lines.addAll(wrap(page.subtitle(), LINE_WIDTH));
    for (ReportTable listing : page.listings()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(layout.apply(listing));
    }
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

  private static List<String> table(ReportTable listing, boolean abridged) {
    boolean facts = listing.style() == ReportTable.Style.FACTS;
    int mostRows = abridged ? ABRIDGED_ROWS : WHOLE_ROWS;
    int[] rows = shown(listing.height(), facts ? Integer.MAX_VALUE : mostRows, END_ROWS);
    int width = listing.strips().size();
    boolean wide = listing.isHeat() || (abridged && width > 2 * END_ROWS);
    List<DoubleFunction<NumberStyle>> styles = NumberStyle.forCells(listing);
    List<List<String>> columns = new ArrayList<>();
    for (int c : shown(width, wide ? GRID_COLUMNS : Integer.MAX_VALUE, GRID_COLUMNS / 2)) {
      List<String> cells = new ArrayList<>();
      ReportTable.ReportColumn strip = listing.strips().get(Math.max(c, 0));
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
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    int[] positions = new int[2 * atEachEnd + 1];
    for (int i = 0; i < atEachEnd; i++) {
      positions[i] = i;
      positions[atEachEnd + 1 + i] = count - atEachEnd + i;
    }
    positions[atEachEnd] = -1;
    return positions;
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
                .mapToObj(NumberStyle.of(edges, ReportTable.NumberFormat.AMOUNT)::format)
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
