package org.mortlang.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.report.ReportTable.ReportColumn;
import org.mortlang.internal.valuation.LifeTables;

/** Turns the numbers of a life table or of cash flows into formulas over a few inputs. */
public final class LiveFormulas {
  private final ReportTable listing;
  private final Map<String, ReportColumn> strips = new LinkedHashMap<>();

  private LiveFormulas(ReportTable listing) {
    this.listing = listing;
    listing.strips().forEach(strip -> strips.put(strip.heading(), strip));
  }

  public static Page of(Page page) {
    return new Page(
        page.name(),
        page.subtitle(),
        page.parts().stream()
            .flatMap(
                part ->
                    part instanceof ReportTable table
                        ? new LiveFormulas(table).parts()
                        : Stream.of(part))
            .toList());
  }

  public static boolean hasFormulas(Page page) {
    return page.listings().stream()
        .flatMap(listing -> listing.strips().stream())
        .anyMatch(strip -> strip.items().size() > 0 && !strip.formula(0).isEmpty());
  }

  private Stream<PageElement> parts() {
    List<String> headings = List.copyOf(strips.keySet());
    boolean numbers =
        listing.height() > 0
            && listing.strips().stream().skip(1).allMatch(strip -> strip.items() instanceof Column);
    if (numbers
        && headings.equals(LifeTables.COLUMNS)
        && IntStream.range(1, listing.height())
            .allMatch(
                row ->
                    isNear(
                        get("lx", row),
                        get("lx", row - 1) - get("dx", row - 1),
                        get("lx", row - 1)))) {
      return Stream.of(lifeTable());
    }
    return numbers && listing.style() == ReportTable.Style.CASH_FLOWS
        ? cashFlows()
        : Stream.of(listing);
  }

  private double get(String heading, int row) {
    return ((Column) requireNonNull(strips.get(heading)).items()).get(row);
  }

  /**
   * The years to the next row's age. The last row, which may be open, has those of the one before.
   */
  private double width(int row) {
    int next = Math.min(row + 1, listing.height() - 1);
    return next > 0 && age(next) - age(next - 1) > 1 ? age(next) - age(next - 1) : 1;
  }

  /** An open group's age is a text, such as "90+". */
  private double age(int row) {
    Object age = requireNonNull(strips.get(Labels.AGE)).items().item(row);
    if (age instanceof String text && text.matches("\\d+\\+")) {
      return Double.parseDouble(text.replace("+", ""));
    }
    return age instanceof Double number ? number : Double.NaN;
  }

  private static boolean isNear(double a, double b, double size) {
    return Math.abs(a - b) <= 1e-11 * Math.abs(size);
  }

  private void derive(String heading, IntFunction<String> formula) {
    strips.computeIfPresent(
        heading, (key, strip) -> new ReportColumn(key, strip.items(), strip.role(), formula));
  }

  private void add(String heading, ReportTable.NumberFormat role, IntToDoubleFunction number) {
    strips.put(
        heading,
        new ReportColumn(heading, Column.of(Column.Kind.NUMBERS, listing.height(), number), role));
  }

  private ReportTable table() {
    return new ReportTable(listing.caption(), listing.style(), List.copyOf(strips.values()));
  }

  /**
   * The inputs are q, the first l, and ax: how long those who die in a row live in it. A table in
   * age groups also gets their widths n.
   */
  private ReportTable lifeTable() {
    int last = listing.height() - 1;
    double beyond = get("Tx", last) - get("Lx", last);
    boolean grouped = IntStream.rangeClosed(0, last).anyMatch(row -> width(row) > 1);
    if (grouped) {
      add("n", ReportTable.NumberFormat.LABEL, this::width);
    }
    add(
        "ax",
        ReportTable.NumberFormat.AMOUNT,
        row ->
            get("dx", row) == 0
                ? width(row) / 2
                : width(row) - (width(row) * get("lx", row) - get("Lx", row)) / get("dx", row));
    derive(
        "mx",
        row -> {
          if (!grouped && isNear(get("mx", row), -Math.log1p(-get("qx", row)), get("mx", row))) {
            return "-LN(1-{qx:%s})".formatted(row);
          }
          return row < last
                  && isNear(get("mx", row), get("dx", row) / get("Lx", row), get("mx", row))
              ? "{dx:%1$s}/{Lx:%1$s}".formatted(row)
              : "";
        });
    derive("lx", row -> row == 0 ? "" : "{lx:%1$s}*(1-{qx:%1$s})".formatted(row - 1));
    derive("dx", row -> "{lx:%1$s}*{qx:%1$s}".formatted(row));
    derive(
        "Lx",
        row ->
            (grouped
                    ? "{n:%1$s}*{lx:%1$s}-({n:%1$s}-{ax:%1$s})*{dx:%1$s}"
                    : "{lx:%1$s}-(1-{ax:%1$s})*{dx:%1$s}")
                .formatted(row));
    // A table that was cut short has years lived after its last row, which go in as a constant.
    String afterLast = beyond == 0 ? "" : "+" + Numbers.exact(beyond);
    derive(
        "Tx",
        row -> "{Lx:%s}".formatted(row) + (row < last ? "+{Tx:%s}".formatted(row + 1) : afterLast));
    derive("ex", row -> "IF({lx:%1$s}>0,{Tx:%1$s}/{lx:%1$s},0)".formatted(row));
    return table();
  }

  /**
   * With flat interest, the input is that rate. With a yield curve, the inputs are each row's spot
   * rate and one parallel shift. The rate for time t is v(t)^(−1/t) − 1.
   */
  private Stream<PageElement> cashFlows() {
    int last = listing.height() - 1;
    IntToDoubleFunction rate =
        row ->
            get("time", row) == 0
                ? Double.NaN
                : Numbers.round(Math.expm1(-Math.log(get("discount", row)) / get("time", row)), 13);
    if (IntStream.rangeClosed(0, last).anyMatch(row -> !(get("discount", row) > 0))) {
      return Stream.of(listing);
    }
    double longest = get("time", last) == 0 ? 0 : rate.applyAsDouble(last);
    boolean flat =
        IntStream.rangeClosed(0, last)
            .noneMatch(row -> Math.abs(rate.applyAsDouble(row) - longest) > 1e-11);
    String input = flat ? "interest" : "shift of the rates";
    if (!flat) {
      add("rate", ReportTable.NumberFormat.PERCENT, rate);
    }
    derive(
        "discount",
        row ->
            "(1+{>%s:0}%s)^(-{time:%s})"
                .formatted(input, flat ? "" : "+{rate:%s}".formatted(row), row));
    if (strips.containsKey("premiums")) {
      derive("expected", row -> "{benefits:%1$s}+{expenses:%1$s}-{premiums:%1$s}".formatted(row));
    }
    derive("present_value", row -> "{expected:%1$s}*{discount:%1$s}".formatted(row));
    double total =
        IntStream.rangeClosed(0, last).mapToDouble(row -> get("present_value", row)).sum();
    return Stream.of(
        table(),
        ReportTable.of(
            "Input and result",
            new ReportColumn(
                input, Column.of(flat ? longest : 0), ReportTable.NumberFormat.PERCENT),
            new ReportColumn(
                "value",
                Column.of(total),
                ReportTable.NumberFormat.AMOUNT,
                row -> "SUM({<present_value:0}:{<present_value:%s})".formatted(last))));
  }
}
