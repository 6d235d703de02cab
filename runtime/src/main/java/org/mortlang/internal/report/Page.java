package org.mortlang.internal.report;

import java.util.List;

/**
 * What becomes one sheet.
 *
 * @param subtitle a line that says what the page shows, or empty
 */
public record Page(String name, String subtitle, List<Part> parts) {
  /** The caption of the table behind the histogram of a column of draws. */
  static final String HISTOGRAM = "Histogram";

  /** The tables, or for a page of charts alone, the numbers that they draw. */
  public List<Listing> tables() {
    return !listings().isEmpty()
        ? listings()
        : charts().stream()
            .map(Plot::of)
            .flatMap(plot -> plot.listings(plot.title(), plot.traces()).stream())
            .toList();
  }

  public List<Listing> listings() {
    return parts.stream().filter(Listing.class::isInstance).map(Listing.class::cast).toList();
  }

  public List<Chart> charts() {
    return parts.stream().filter(Chart.class::isInstance).map(Chart.class::cast).toList();
  }
}
