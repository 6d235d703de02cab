package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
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

  /** A {@link Basis} or a {@link Table}. */
  public Object load(String path, LoadOptions options) {
    Formats.Content content = Formats.read(path, inputs.read(path), options.encoding());
    List<Sheet> sheets = sheets(path, content, options);
    Population found =
        options.as() == Role.OTHER
            ? null
            : find(path, sheets, options, options.exposures() == null ? null : Role.DEATHS);
    if (found == null) {
      return table(path, sheets, options, content.guessedEncoding());
    }
    boolean counts = found.has(Role.DEATHS) || found.has(Role.EXPOSURE);
    if (options.exposures() != null && (!found.has(Role.DEATHS) || found.has(Role.EXPOSURE))) {
      throw new MortException(
          "The option `exposures` goes with a file of deaths alone, which " + path + " is not.",
          "Leave out `exposures`.");
    }
    if (options.per() != null && !found.has(Role.Q) && !found.has(Role.M)) {
      throw new MortException(
          "The option `per` is for rates, and " + path + " has none.", "Leave out `per`.");
    }
    if (counts && !found.has(Role.DEATHS) && neighbour(path, "Exposures", "Deaths") == null) {
      return table(path, sheets, options, content.guessedEncoding());
    }
    Observations read = found.read(monitor);
    return narrow(
        counts ? experience(path, read, options) : rateTable(read), read.widths(), options);
  }

  /** The last part of a path. */
  static String lastName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private List<Sheet> sheets(String path, Formats.Content content, LoadOptions options) {
    List<Sheet> chosen = chosen(path, content, options);
    if (chosen.size() == 1
        && content.sheets().stream()
            .anyMatch(
                sheet ->
                    sheet.name().equals(chosen.get(0).name())
                        && sheet.style() == Sheet.Style.MORT
                        && sheet.hasMoreTables())) {
      monitor.warn(
          "There are several tables in "
              + chosen.get(0).in(path)
              + ", and only the first was read.");
    }
    return chosen;
  }

  private static List<Sheet> chosen(String path, Formats.Content content, LoadOptions options) {
    List<Sheet> filled =
        content.sheets().stream()
            .map(sheet -> sheet.style() == Sheet.Style.MORT ? sheet.firstTable() : sheet)
            .filter(
                sheet -> IntStream.range(0, sheet.height()).anyMatch(row -> sheet.width(row) > 0))
            .toList();
    if (filled.isEmpty()) {
      throw new MortException(path + " is empty.", "Check that it was saved or downloaded whole.");
    }
    String name = options.sheet();
    if (name == null) {
      List<Sheet> data =
          filled.stream().filter(sheet -> sheet.style() != Sheet.Style.ABOUT).toList();
      return data.isEmpty() ? filled : data;
    }
    if (filled.get(0).isText()) {
      throw new MortException(path + " is a text file, so it has no sheets.", "Leave out `sheet`.");
    }
    List<Sheet> named =
        filled.stream()
            .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
            .toList();
    if (named.isEmpty()) {
      throw new MortException(
          "There is no sheet %s with anything on it in %s.".formatted(Words.quote(name), path),
          "Choose from " + names(filled) + ".");
    }
    return named;
  }

  private static String names(List<Sheet> sheets) {
    return Words.choices(sheets.stream().map(Sheet::name).toList());
  }

  private static MortException whichSheet(String path, List<Sheet> sheets) {
    return new MortException(
        "More than one sheet of " + path + " holds a table, and none was chosen.",
        "Add the option `sheet:` with " + names(sheets) + ".");
  }

  /** The one sheet's mortality data, if any sheet has some. */
  private static @Nullable Population find(
      String path, List<Sheet> sheets, LoadOptions options, @Nullable Role expected) {
    List<Sheet> candidates = new ArrayList<>();
    Population found = null;
    MortException doubt = null;
    for (Sheet sheet : sheets) {
      CellNumbers numbers = new CellNumbers(sheet, options.decimal());
      Layout layout = Layout.find(sheet, numbers, options.columns().get(Role.AGE));
      try {
        Population population =
            layout == null
                ? null
                : new Population(
                    Roles.settle(layout, numbers, path, options, expected), numbers, path, options);
        if (population != null && !population.isEmpty()) {
          found = population;
          candidates.add(sheet);
        }
      } catch (MortException e) {
        doubt = e;
        candidates.add(sheet);
      }
    }
    if (candidates.size() > 1) {
      throw whichSheet(path, candidates);
    }
    if (doubt != null) {
      throw doubt;
    }
    return found;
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
              "Say which columns hold what, as in `columns: {age: \"Alter\", qx: \"C\"}`, or leave"
                  + " out `"
                  + option.get()
                  + "` to get a plain table.");
    }
    if (sheets.size() > 1) {
      throw whichSheet(path, sheets);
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
      return new Experience(read.frame(), requireNonNull(deaths), exposure, read.origin());
    }
    LoadOptions shared = options.forSecondFile();
    Population found =
        find(
            second,
            sheets(second, Formats.read(second, inputs.read(second), options.encoding()), shared),
            shared,
            lacking);
    if (found == null || !found.has(lacking)) {
      throw new MortException(
          "No %s by age was found in %s."
              .formatted(lacking == Role.DEATHS ? "count of deaths" : "exposure", second),
          "Check that it is the file that belongs to " + path + ".");
    }
    Observations other = found.read(monitor);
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
    return RateTable.of(read.frame(), given, projection, read.origin());
  }

  private static Basis narrow(Tabulated data, double @Nullable [] widths, LoadOptions options) {
    Integer year = options.year();
    if (year != null && options.years() != null) {
      throw new MortException(
          "Both `year` and `years` were given.",
          "Use `year` for one table, or `years` for a span.");
    }
    Frame part =
        data.frame().narrow(options.ages(), year == null ? options.years() : new Range(year, year));
    Tabulated narrowed =
        year != null || data.frame().width() == 1
            ? data.within(part).within(part.withoutYears())
            : data.within(part);
    return widths == null ? narrowed : Grouped.of(narrowed, part.take(data.frame(), widths));
  }
}
