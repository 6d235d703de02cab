package org.mortlang.internal.excel.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.Listing;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.Plot;

/**
 * Where everything on a page goes. Tables stand side by side with their headings in one row, so
 * that it can be frozen. Charts have columns of their own, so that they cover no number. Wide heat
 * maps, and the numbers that only charts need, come after them.
 */
public final class PageLayout {
  public static final int CHART_ROWS = 19;

  private static final Pattern REFERENCE = Pattern.compile("\\{([<>]?)([^:}]+):(\\d+)}");

  public final Page page;
  public final int headingRow;
  public final int chartSpan;
  public final List<Plot> plots;
  public final List<Placed> listings = new ArrayList<>();
  public final List<Integer> chartColumns = new ArrayList<>();

  /** Where it starts, which on a whole sheet is the title. */
  private final Area corner;

  private int next;

  /** A listing, and the column in which it starts. */
  public record Placed(Listing listing, int column) {}

  /** The columns that hold a trace's x and y, and whether the heading of y is the trace's name. */
  public record Source(int x, int y, boolean named) {}

  /** A page as a whole sheet, under its title. */
  public static PageLayout ofSheet(Page page, String sheet) {
    return new PageLayout(page, new Area(sheet, 0, 0, 1, 0), Sheet.HEADING_ROW, 1);
  }

  /** A page from a cell of someone's sheet, whose columns are too narrow to hold a chart each. */
  public static PageLayout at(Page page, Area corner) {
    boolean captions =
        !page.charts().isEmpty()
            || page.listings().stream().anyMatch(listing -> !listing.caption().isEmpty());
    boolean headings =
        captions
            || page.listings().stream()
                .flatMap(listing -> listing.strips().stream())
                .anyMatch(strip -> !strip.heading().isEmpty());
    return new PageLayout(page, corner, corner.top() + (captions ? 1 : headings ? 0 : -1), 9);
  }

  private PageLayout(Page page, Area corner, int headingRow, int chartSpan) {
    this.page = page;
    this.corner = corner;
    this.headingRow = headingRow;
    this.chartSpan = chartSpan;
    this.next = corner.left();
    this.plots = page.charts().stream().map(Plot::of).toList();
    page.listings().stream().filter(listing -> !listing.isHeat()).forEach(this::place);
    int across = Math.min(plots.size(), listings.isEmpty() ? 2 : 1);
    for (int i = 0; i < across; i++) {
      chartColumns.add(next);
      next += chartSpan + 1;
    }
    page.listings().stream().filter(Listing::isHeat).forEach(this::place);
    for (Plot plot : plots) {
      plot.listings(
              Sheet.CHART_DATA,
              plot.traces().stream().filter(trace -> find(trace).isEmpty()).toList())
          .forEach(this::place);
    }
  }

  private void place(Listing listing) {
    listings.add(new Placed(listing, next));
    next += listing.strips().size() + 1;
    SpreadsheetVersion limits = SpreadsheetVersion.EXCEL2007;
    int rows = limits.getMaxRows() - headingRow - 1;
    if (listing.height() > rows || next > limits.getMaxColumns()) {
      throw new MortException(
          "A sheet holds %s rows of numbers in %s columns, which is too few for %s."
              .formatted(
                  Numbers.grouped(rows),
                  Numbers.grouped(limits.getMaxColumns()),
                  Words.quote(page.name())),
          "Write it to a .csv file, or write a summary.");
    }
  }

  /** The cell at the top left of a chart; its note stands right under it. */
  public Area chart(int index) {
    int top = headingRow + 1 + index / chartColumns.size() * (CHART_ROWS + 1);
    int left = chartColumns.get(index % chartColumns.size());
    return new Area(corner.sheet(), top, left, top + CHART_ROWS, left + chartSpan);
  }

  /** All the cells that are written, starting with the corner. */
  public List<Area> areas() {
    List<Area> areas = new ArrayList<>(List.of(corner));
    for (Placed placed : listings) {
      int top = Math.max(corner.top(), headingRow - (placed.listing.caption().isEmpty() ? 0 : 1));
      areas.add(
          new Area(
              corner.sheet(),
              top,
              placed.column,
              Math.max(top, headingRow + placed.listing.height()),
              placed.column + Math.max(0, placed.listing.strips().size() - 1)));
    }
    IntStream.range(0, plots.size())
        .filter(i -> !plots.get(i).note().isEmpty())
        .mapToObj(this::chart)
        .forEach(
            chart ->
                areas.add(
                    new Area(
                        corner.sheet(),
                        chart.bottom(),
                        chart.left(),
                        chart.bottom(),
                        chart.left())));
    return areas;
  }

  /** A formula with the address in place of each reference; see {@link Listing.Strip}. */
  public String resolve(String formula, Placed own) {
    return REFERENCE
        .matcher(formula)
        .replaceAll(
            reference -> {
              Placed placed =
                  reference.group(1).isEmpty()
                      ? own
                      : listings.get(
                          listings.indexOf(own) + (reference.group(1).equals("<") ? -1 : 1));
              int column =
                  placed.column
                      + placed.listing.strips().stream()
                          .map(Listing.Strip::heading)
                          .toList()
                          .indexOf(reference.group(2));
              return Sheet.letters(column)
                  + (headingRow + 2 + Integer.parseInt(reference.group(3)));
            });
  }

  /** The columns in use, gaps included. */
  public int width() {
    return Math.max(1, next - 1);
  }

  public Source source(Plot.Trace trace) {
    return find(trace).orElseThrow();
  }

  private Optional<Source> find(Plot.Trace trace) {
    for (Placed placed : listings) {
      List<Listing.Strip> strips = placed.listing().strips();
      OptionalInt x =
          IntStream.range(0, strips.size())
              .filter(i -> Plot.same(strips.get(i).items(), trace.x()))
              .findFirst();
      OptionalInt y =
          IntStream.range(0, strips.size())
              .filter(i -> Plot.same(strips.get(i).items(), trace.y()))
              .reduce((a, b) -> strips.get(a).heading().equals(trace.name()) ? a : b);
      if (x.isPresent() && y.isPresent()) {
        return Optional.of(
            new Source(
                placed.column() + x.getAsInt(),
                placed.column() + y.getAsInt(),
                strips.get(y.getAsInt()).heading().equals(trace.name())));
      }
    }
    return Optional.empty();
  }
}
