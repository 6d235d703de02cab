package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.cells.SoaTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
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
          Role.YEARS_OF_DYING,
          LifeColumn.YEARS_OF_DYING,
          Role.EXPECTANCY,
          LifeColumn.EXPECTANCY);

  private final FileAccess inputs;
  private final Monitor monitor;
  private final int thisYear;

  /** The files that may be loaded, by the paths that a script gives. */
  public interface FileAccess {
    byte[] read(String path);

    boolean exists(String path);
  }

  /** Makes a loader, for which a table of rates that reaches beyond this year is a projection. */
  public Loader(FileAccess inputs, Monitor monitor, int thisYear) {
    this.inputs = inputs;
    this.monitor = monitor;
    this.thisYear = thisYear;
  }

  /** A {@link Basis}, a {@link Table}, or rates of improvement as a series or a grid. */
  public Object load(String path, LoadOptions options) {
    return load(path, book(path, inputs.read(path), options), options);
  }

  static Book book(String path, byte[] bytes, LoadOptions options) {
    Book book = Formats.read(path, bytes, options.encoding(), options.sheet());
    String encoding = book.guessedEncoding() ? Encodings.guess(Formats.start(path, bytes)) : null;
    return encoding == null ? book : Formats.read(path, bytes, encoding, options.sheet());
  }

  /** The same for cells that are at hand. */
  public Object load(String path, Book content, LoadOptions options) {
    if (options.as() == Role.OTHER) {
      return table(path, content, null, options);
    }
    SoaTable declared = content.declared();
    TableAssembler found =
        declared != null && SoaReader.applies(declared, options)
            ? SoaReader.read(declared, path, options, monitor)
            : TableAssembler.of(
                path,
                SheetSelection.of(path, content, options, monitor),
                options,
                options.exposures() == null ? null : Role.DEATHS,
                monitor);
    if (found.isEmpty()) {
      return table(path, content, found, options);
    }
    requireFittingOptions(path, found, options);
    ExposureFiles pair = new ExposureFiles(inputs, options, monitor);
    boolean counts = found.has(Role.DEATHS) || found.has(Role.EXPOSURE);
    if (counts && !found.has(Role.DEATHS) && !pair.hasDeathsBeside(path)) {
      return table(path, content, found, options);
    }
    if (found.isSelect()) {
      return found.selectTable(monitor);
    }
    Observations read = found.observations(monitor);
    if (found.has(Role.IMPROVEMENT)) {
      return improvement(read, options);
    }
    if (read.frame().isByBirth() && options.year() != null) {
      monitor.warn(
          "%1$s goes by year of birth, but `year` is a calendar year, so this table has a generation for each age; for those born in %2$s, leave out `year` and take cohort(…, %2$s)."
              .formatted(path, options.year()));
    }
    return narrow(counts ? pair.experience(path, read) : rateTable(read), read.widths(), options);
  }

  private static void requireFittingOptions(
      String path, TableAssembler found, LoadOptions options) {
    if (options.exposures() != null && (!found.has(Role.DEATHS) || found.has(Role.EXPOSURE))) {
      throw new UserError(
          "The option `exposures` goes with a file of deaths alone, which " + path + " is not.",
          "Leave out `exposures`.");
    }
    if (options.per() != null
        && Stream.of(Role.Q, Role.M, Role.RATE, Role.IMPROVEMENT).noneMatch(found::has)) {
      throw new UserError(
          "The option `per` is for rates, and " + path + " has none.", "Leave out `per`.");
    }
    LoadOptions.By by = options.by();
    if (by != null && by.isForSelectTable() != found.isSelect()) {
      throw found.isSelect()
          ? new UserError(
              path + " holds a select table, which has no years.",
              "Leave out `by`, or give it \"attained_age\" or \"selection_age\".")
          : new UserError(
              "This `by` is for select tables, and " + path + " is none.", "Leave out `by`.");
    }
    if (found.isSelect()
        && (options.ages() != null || options.choosesYears() || options.grouped() != null)) {
      throw new UserError(
          path + " holds a select table, which is loaded whole.",
          "Leave out `ages`, `years`, `year` and `grouped`.");
    }
  }

  /** The last part of a path. */
  static String lastName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /**
   * The cells as they stand.
   *
   * @param found what the search for mortality found, unless the script asked for a table
   */
  private Table table(
      String path, Book content, @Nullable TableAssembler found, LoadOptions options) {
    Optional<String> option = options.mortalityOption();
    if (option.isPresent()) {
      throw found == null
          ? new UserError(
              "The option `" + option.get() + "` does not apply to a plain table.",
              "Leave out `" + option.get() + "`; `where` picks rows.")
          : notMortality(path, found, option.get());
    }
    // A search for mortality has already warned of whatever the choice of sheets leaves out.
    List<Sheet> sheets =
        SheetSelection.of(path, content, options, found == null ? monitor : monitor.silenced());
    if (sheets.size() > 1) {
      throw TableAssembler.whichSheet(path, sheets.stream().map(Sheet::name).toList());
    }
    Sheet sheet = sheets.get(0);
    if (content.guessedEncoding()) {
      monitor.warn(
          path
              + " is not Unicode, so its accented letters were read as Windows-1252; if they look"
              + " wrong, name its `encoding`.");
    }
    if (found != null) {
      PlainTableAdvice.of(found, sheet, path, options).ifPresent(monitor::warn);
    }
    return new PlainTable(new CellNumbers(sheet, options.decimal()), path)
        .read(options.where(), monitor);
  }

  private static UserError notMortality(String path, TableAssembler found, String option) {
    String leave = "leave out `" + option + "` to get a plain table.";
    if (found.isEmpty() && found.unread().isEmpty()) {
      return new UserError(
          "No ages with deaths, qx, mx or lx were found in %s, so `%s` does not apply."
              .formatted(path, option),
          "Say which columns hold what, as in `columns: {age: \"A\", qx: \"B\"}`, or " + leave);
    }
    return new UserError(
        "%s has ages, but no column is known to hold deaths, qx, mx or lx, so `%s` does not apply."
            .formatted(path, option),
        "Say what the numbers are with `as: \"qx\"`, `as: \"mx\"`, `as: \"lx\"` or `as:"
            + " \"deaths\"`, or "
            + leave);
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
    AgeYearDomain frame = read.frame();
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
    AgeYearDomain frame = read.frame();
    double[] rates = requireNonNull(read.cells().get(Role.IMPROVEMENT));
    double[] widths = read.widths();
    for (int cell = 0; widths != null && cell < rates.length; cell++) {
      for (int later = 1;
          later < widths[cell] && cell + later * frame.width() < rates.length;
          later++) {
        rates[cell + later * frame.width()] = rates[cell];
      }
    }
    AgeYearDomain part = part(frame, options);
    return (options.year() != null ? part.withoutYears() : part)
        .shape(Role.IMPROVEMENT.symbol(), part.take(frame, rates));
  }

  private static AgeYearDomain part(AgeYearDomain frame, LoadOptions options) {
    Integer year = options.year();
    if (year != null && options.years() != null) {
      throw new UserError(
          "Both `year` and `years` were given.",
          "Use `year` for one table, or `years` for a span.");
    }
    return frame.narrow(options.ages(), year == null ? options.years() : new Range(year, year));
  }

  private static Basis narrow(
      TabulatedBasis data, double @Nullable [] widths, LoadOptions options) {
    AgeYearDomain part = part(data.frame(), options);
    TabulatedBasis narrowed =
        options.year() != null || data.frame().width() == 1
            ? data.within(part).within(part.withoutYears())
            : data.within(part);
    return widths == null ? narrowed : GroupedBasis.of(narrowed, part.take(data.frame(), widths));
  }
}
