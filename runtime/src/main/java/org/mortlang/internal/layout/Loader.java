package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Grouped;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Table;

/** Loads a file as a basis or as a table. */
public final class Loader {
  private static final Map<Role, LifeColumn> LIFE_COLUMNS =
      Map.of(
          Role.Q,
          LifeColumn.Q,
          Role.M,
          LifeColumn.M,
          Role.LIVES,
          LifeColumn.LIVES,
          Role.TABLE_DEATHS,
          LifeColumn.DEATHS,
          Role.YEARS_LIVED,
          LifeColumn.YEARS_LIVED,
          Role.EXPECTANCY,
          LifeColumn.EXPECTANCY);

  private final Inputs inputs;
  private final Monitor monitor;
  private final int thisYear;

  /** The files that may be loaded, by the paths that a script gives. */
  public interface Inputs {
    byte[] read(String path);

    boolean exists(String path);
  }

  /** Makes a loader, for which a table of rates that reaches beyond this year is a projection. */
  public Loader(Inputs inputs, Monitor monitor, int thisYear) {
    this.inputs = inputs;
    this.monitor = monitor;
    this.thisYear = thisYear;
  }

  /** A {@link Basis}, a {@link Table}, or rates of improvement as a series or a grid. */
  public Object load(String path, LoadOptions options) {
    return load(
        path, Formats.read(path, inputs.read(path), options.encoding(), options.sheet()), options);
  }

  /** The same for cells that are at hand. */
  public Object load(String path, Book content, LoadOptions options) {
    List<Sheet> sheets = Selection.of(path, content, options, monitor);
    Reading found =
        options.as() == Role.OTHER
            ? null
            : Reading.of(
                path, sheets, options, options.exposures() == null ? null : Role.DEATHS, monitor);
    if (found == null) {
      return table(path, sheets, options, content.guessedEncoding());
    }
    boolean counts = found.has(Role.DEATHS) || found.has(Role.EXPOSURE);
    if (options.exposures() != null && (!found.has(Role.DEATHS) || found.has(Role.EXPOSURE))) {
      throw new MortException(
          "The option `exposures` goes with a file of deaths alone, which " + path + " is not.",
          "Leave out `exposures`.");
    }
    if (options.per() != null
        && !found.has(Role.Q)
        && !found.has(Role.M)
        && !found.has(Role.IMPROVEMENT)) {
      throw new MortException(
          "The option `per` is for rates, and " + path + " has none.", "Leave out `per`.");
    }
    if (counts && !found.has(Role.DEATHS) && neighbour(path, "Exposures", "Deaths") == null) {
      return table(path, sheets, options, content.guessedEncoding());
    }
    if (found.isSelect()) {
      if (options.ages() != null
          || options.years() != null
          || options.year() != null
          || options.by() != null) {
        throw new MortException(
            path + " holds a select table, which is loaded whole.",
            "Leave out `ages`, `years`, `year` and `by`.");
      }
      return found.selectTable(monitor);
    }
    Observations read = found.observations(monitor);
    if (found.has(Role.IMPROVEMENT)) {
      return improvement(read, options);
    }
    return narrow(
        counts ? experience(path, read, options) : rateTable(read), read.widths(), options);
  }

  /** The last part of a path. */
  static String lastName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private Table table(
      String path, List<Sheet> sheets, LoadOptions options, boolean guessedEncoding) {
    Optional<String> option =
        options
            .mortalityOption()
            .or(
                () ->
                    Optional.of("as")
                        .filter(as -> options.as() != null && options.as() != Role.OTHER));
    if (option.isPresent()) {
      throw options.as() == Role.OTHER
          ? new MortException(
              "The option `" + option.get() + "` does not apply to a plain table.",
              "Choose rows with where(table, condition).")
          : new MortException(
              "No ages with deaths, qx, mx or lx were found in %s, so `%s` does not apply."
                  .formatted(path, option.get()),
              "Say what the numbers are with `as: \"qx\"`, or which columns hold what, as in"
                  + " `columns: {age: \"Alter\", qx: \"C\"}`, or leave out `"
                  + option.get()
                  + "` to get a plain table.");
    }
    if (sheets.size() > 1) {
      throw Reading.whichSheet(path, sheets.stream().map(Sheet::name).toList());
    }
    if (guessedEncoding) {
      monitor.warn(
          path
              + " is not Unicode, so its accented letters were read as Windows-1252; if they look"
              + " wrong, name its `encoding`.");
    }
    return new PlainTable(sheets.get(0), new CellNumbers(sheets.get(0), options.decimal()), path)
        .read(monitor);
  }

  private Experience experience(String path, Observations read, LoadOptions options) {
    double[] deaths = read.cells().get(Role.DEATHS);
    double[] exposure = read.cells().get(Role.EXPOSURE);
    Role lacking = deaths == null ? Role.DEATHS : Role.EXPOSURE;
    String second =
        deaths == null
            ? neighbour(path, "Exposures", "Deaths")
            : exposure != null
                ? null
                : options.exposures() != null
                    ? options.exposures()
                    : neighbour(path, "Deaths", "Exposures");
    if (second == null) {
      if (deaths == null) {
        throw new MortException(
            "There are exposures in " + path + ", but no numbers of deaths to go with them.",
            "Fill in the deaths, or load it with `as: \"table\"`.");
      }
      return new Experience(read.frame(), deaths, exposure, read.origin());
    }
    LoadOptions shared = options.forSecondFile();
    Reading found =
        Reading.of(
            second,
            Selection.of(
                second,
                Formats.read(second, inputs.read(second), options.encoding(), null),
                shared,
                monitor),
            shared,
            lacking,
            monitor);
    if (found == null || !found.has(lacking)) {
      throw new MortException(
          "No %s by age was found in %s."
              .formatted(lacking == Role.DEATHS ? "count of deaths" : "exposure", second),
          "Check that it is the file that belongs to " + path + ".");
    }
    Observations other = found.observations(monitor);
    Frame frame = read.frame();
    if (!read.groupsMatch(other)) {
      throw new MortException(
          "%s and %s do not have the same age groups.".formatted(path, second),
          "Use deaths and exposures from the same source.");
    }
    boolean sameTop = frame.ages().last() == other.frame().ages().last();
    int lowerTop = Math.min(frame.ages().last(), other.frame().ages().last());
    boolean lowerIsOpen = frame.ages().last() == lowerTop ? frame.isOpen() : other.frame().isOpen();
    if (frame.hasYears() != other.frame().hasYears()
        || (!sameTop && lowerIsOpen && options.wants(lowerTop, null))) {
      throw new MortException(
          "%s has %s, which does not match the %s of %s."
              .formatted(path, frame, other.frame(), second),
          "Use deaths and exposures from the same source.");
    }
    if (!frame.toString().equals(other.frame().toString())) {
      monitor.warn(
          "%s has %s, but %s has %s; cells that only one of them has count as missing."
              .formatted(path, frame, second, other.frame()));
    }
    double[] added = frame.take(other.frame(), requireNonNull(other.cells().get(lacking)));
    return new Experience(
        frame,
        deaths == null ? added : deaths,
        deaths == null ? exposure : added,
        read.origin() + "; " + other.origin());
  }

  /** The file beside this one whose name has the other word, in the same case, if there is one. */
  private @Nullable String neighbour(String path, String word, String other) {
    String name = lastName(path);
    String folder = path.substring(0, path.length() - name.length());
    return Stream.<UnaryOperator<String>>of(
            text -> text,
            text -> text.toLowerCase(Locale.ROOT),
            text -> text.toUpperCase(Locale.ROOT))
        .filter(spelling -> name.contains(spelling.apply(word)))
        .map(spelling -> folder + name.replace(spelling.apply(word), spelling.apply(other)))
        .filter(inputs::exists)
        .findFirst()
        .orElse(null);
  }

  private RateTable rateTable(Observations read) {
    Map<LifeColumn, double[]> given = new EnumMap<>(LifeColumn.class);
    read.cells()
        .forEach(
            (role, cells) -> {
              if (Arrays.stream(cells).anyMatch(cell -> !Double.isNaN(cell))) {
                given.put(requireNonNull(LIFE_COLUMNS.get(role)), cells);
              }
            });
    boolean projection = read.frame().hasYears() && read.frame().yearRange().last() > thisYear;
    Frame frame = read.frame();
    RateTable table = RateTable.of(frame, given, projection, read.origin());
    // One of several columns may start at a later age than its sheet.
    int first =
        frame.ageOf(
            IntStream.range(0, frame.size())
                .filter(
                    cell -> given.values().stream().anyMatch(cells -> !Double.isNaN(cells[cell])))
                .findFirst()
                .orElseThrow());
    return first == frame.ages().first() || read.widths() != null
        ? table
        : table.within(frame.narrow(new Range(first, frame.ages().last()), null));
  }

  /** A group of ages gives its rate to each of them. */
  private static Numeric improvement(Observations read, LoadOptions options) {
    Frame frame = read.frame();
    double[] rates = requireNonNull(read.cells().get(Role.IMPROVEMENT));
    double[] widths = read.widths();
    for (int cell = 0; widths != null && cell < rates.length; cell++) {
      for (int later = 1;
          later < widths[cell] && cell + later * frame.width() < rates.length;
          later++) {
        rates[cell + later * frame.width()] = rates[cell];
      }
    }
    Frame part = part(frame, options);
    return (options.year() != null ? part.withoutYears() : part)
        .shape(Role.IMPROVEMENT.symbol(), part.take(frame, rates));
  }

  private static Frame part(Frame frame, LoadOptions options) {
    Integer year = options.year();
    if (year != null && options.years() != null) {
      throw new MortException(
          "Both `year` and `years` were given.",
          "Use `year` for one table, or `years` for a span.");
    }
    return frame.narrow(options.ages(), year == null ? options.years() : new Range(year, year));
  }

  private static Basis narrow(Tabulated data, double @Nullable [] widths, LoadOptions options) {
    Frame part = part(data.frame(), options);
    Tabulated narrowed =
        options.year() != null || data.frame().width() == 1
            ? data.within(part).within(part.withoutYears())
            : data.within(part);
    return widths == null ? narrowed : Grouped.of(narrowed, part.take(data.frame(), widths));
  }
}
