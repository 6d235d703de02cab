package org.mortlang.internal.excel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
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
final class PageLayout {
  final Page page;
  final List<Plot> plots;
  final List<Placed> listings = new ArrayList<>();
  final List<Integer> chartColumns = new ArrayList<>();
  private int next;

  /** A listing, and the column in which it starts. */
  record Placed(Listing listing, int column) {}

  /** The columns that hold a trace's x and y, and whether the heading of y is the trace's name. */
  record Source(int x, int y, boolean named) {}

  PageLayout(Page page) {
    this.page = page;
    this.plots = page.charts().stream().map(Plot::of).toList();
    page.listings().stream().filter(listing -> !listing.isHeat()).forEach(this::place);
    int across = Math.min(plots.size(), listings.isEmpty() ? 2 : 1);
    for (int i = 0; i < across; i++) {
      chartColumns.add(next);
      next += 2;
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
    int rows = limits.getMaxRows() - Sheet.HEADING_ROW - 1;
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

  /** The columns in use, gaps included. */
  int width() {
    return Math.max(1, next - 1);
  }

  Source source(Plot.Trace trace) {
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
