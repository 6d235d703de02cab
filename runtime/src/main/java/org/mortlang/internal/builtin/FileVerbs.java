package org.mortlang.internal.builtin;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.layout.LoadOptions;
import org.mortlang.internal.layout.Loader;
import org.mortlang.internal.layout.Role;
import org.mortlang.internal.layout.Sex;
import org.mortlang.internal.report.OutputFormat;

/** The verbs that read and write files. */
final class FileVerbs {
  private static final List<Role> NAMEABLE =
      List.of(
          Role.AGE,
          Role.YEAR,
          Role.SEX,
          Role.DEATHS,
          Role.EXPOSURE,
          Role.Q,
          Role.M,
          Role.LIVES,
          Role.TABLE_DEATHS,
          Role.YEARS_LIVED,
          Role.EXPECTANCY);
  private static final Type<String> PATH =
      Type.TEXT.where("a path in quotes", path -> !path.isBlank());

  private static final Parameter<String> SOURCE =
      Parameter.of(
          "source",
          PATH,
          "A text, CSV, JSON or xlsx file; relative paths start at the script's folder.");
  private static final Parameter<Sex> SEX =
      Parameter.option(
          "sex", Type.choice(Sex.class), "Whose data to take, if the file holds several.");
  private static final Parameter<Range> AGES =
      Parameter.option("ages", Type.RANGE, "The ages to keep.");
  private static final Parameter<Range> YEARS =
      Parameter.option("years", Type.RANGE, "The years to keep.");
  private static final Parameter<Integer> YEAR =
      Parameter.option("year", Type.WHOLE_YEAR, "The one year to take; the result has no years.");
  private static final Parameter<String> EXPOSURES =
      Parameter.option(
          "exposures",
          PATH,
          "The file of exposures; a file named …Deaths… finds its …Exposures… neighbour by"
              + " itself.");
  private static final Parameter<String> SHEET =
      Parameter.option("sheet", Type.TEXT, "The sheet, if several hold a table.");
  private static final Parameter<String> COLUMN =
      Parameter.option(
          "column", Type.TEXT, "The heading of the one to take among several columns of rates.");
  private static final Parameter<Fields> COLUMNS =
      Parameter.option(
          "columns",
          Type.RECORD,
          "Which column holds what, by heading or letter, as in {age: \"Alter\", qx: \"C\"}.");
  private static final Parameter<Double> PER =
      Parameter.option("per", Type.POSITIVE, "What the rates are counted per, such as 1000.");
  private static final Parameter<String> ENCODING =
      Parameter.option(
          "encoding",
          Type.TEXT,
          "The encoding of a text file that is neither Unicode nor Windows-1252.");
  private static final Parameter<String> DECIMAL =
      Parameter.option(
          "decimal",
          Type.choice(List.of(".", ","), mark -> mark),
          "The decimal mark, if the file's numbers leave it open.");
  private static final Parameter<Role> AS =
      Parameter.option(
          "as",
          Type.choice(
              List.of(Role.OTHER, Role.Q, Role.M, Role.LIVES),
              role -> role == Role.OTHER ? "table" : role.symbol()),
          "What the numbers are, if the headings do not say; \"table\" reads them as they stand.");

  static final Builtin LOAD =
      Builtin.of(
          "load",
          "Reads deaths and exposures or a life table as a basis, and anything else as a table."
              + " Print the result to see what was found.",
          FileVerbs::load,
          SOURCE,
          SEX,
          AGES,
          YEARS,
          YEAR,
          EXPOSURES,
          SHEET,
          COLUMN,
          COLUMNS,
          PER,
          ENCODING,
          DECIMAL,
          AS);

  private static final Parameter<Object> THING =
      Parameter.of(
          "thing",
          Type.ANY,
          "Any value. A record becomes one sheet a field, and a list shares a sheet.");
  private static final Parameter<String> TARGET =
      Parameter.of(
          "path", PATH, "The file, whose ending chooses the format: .xlsx, .csv or .json.");
  private static final Parameter<String> NEW_SHEET =
      Parameter.option("sheet", Type.TEXT, "The name of the one sheet to write.");

  static final Builtin WRITE =
      Builtin.of(
          "write",
          "Saves a value with its natural tables and charts. In an existing workbook it replaces"
              + " only sheets that Mort wrote.",
          FileVerbs::write,
          THING,
          TARGET,
          NEW_SHEET);

  private FileVerbs() {}

  private static Object load(Call call) {
    Session session = call.session();
    LoadOptions options =
        new LoadOptions(
            call.find(SEX),
            call.find(AGES),
            call.find(YEARS),
            call.find(YEAR),
            call.find(EXPOSURES),
            call.find(SHEET),
            call.find(COLUMN),
            columns(call),
            call.find(PER),
            call.find(ENCODING),
            call.find(AS),
            call.find(DECIMAL));
    return new Loader(session.inputs(call.span().source()), session, session.thisYear())
        .load(call.get(SOURCE), options);
  }

  private static Map<Role, String> columns(Call call) {
    Map<Role, String> columns = new EnumMap<>(Role.class);
    List<String> names = NAMEABLE.stream().map(Role::symbol).toList();
    call.getOr(COLUMNS, new Fields(Map.of()))
        .values()
        .forEach(
            (name, heading) -> {
              if (!names.contains(name)) {
                throw call.error(
                    COLUMNS,
                    "`columns` has no field `" + name + "`.",
                    Words.suggest(name, names, "It takes " + Words.list(names, "and") + "."));
              }
              columns.put(
                  NAMEABLE.get(names.indexOf(name)),
                  Parameter.of(name, Type.TEXT, "Give the column's heading, or its letter.")
                      .convert(heading, call.spanOf(COLUMNS)));
            });
    return columns;
  }

  private static Object write(Call call) {
    Session session = call.session();
    Host host = session.host();
    String target = call.get(TARGET);
    Path file = Session.resolve(call.span().source(), target);
    byte[] content =
        OutputFormat.of(target)
            .render(
                new OutputFormat.Request(
                    call.get(THING),
                    target,
                    call.find(NEW_SHEET),
                    () -> host.exists(file) ? Optional.of(host.read(file)) : Optional.empty(),
                    session::audit,
                    session));
    session.checkCancelled();
    host.replace(file, content);
    return target;
  }
}
