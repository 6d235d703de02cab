package org.mortlang.internal.builtin;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.ScriptPaths;
import org.mortlang.internal.call.Session;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.render.OutputFormat;

/** The verb `write`. */
final class WriteVerb {
  private static final Parameter<Object> THING =
      Parameter.of(
          "thing",
          ArgumentType.ANY,
          "Any value. A record becomes one sheet a field, and a list shares a sheet.");
  private static final Parameter<Object> TARGET =
      Parameter.of(
          "path",
          ScriptPaths.FILE,
          "The file, whose ending chooses the format: .xlsx, .xlsm, .csv, .json, .png or .svg; or"
              + " `workbook`.");
  private static final Parameter<String> AT =
      Parameter.option(
          "at",
          ArgumentType.TEXT,
          "The cell or defined name at which to write, such as \"Results!B2\".");
  private static final Parameter<String> NAME =
      Parameter.option(
          "name", ArgumentType.TEXT, "With `at`, a name to define for the written cells.");
  private static final Parameter<Boolean> LIVE =
      Parameter.option(
              "live",
              ArgumentType.TRUTH,
              "Whether a life table or cash flows become formulas over input cells.")
          .or(false);
  private static final Parameter<String> NEW_SHEET =
      Parameter.option("sheet", ArgumentType.TEXT, "The name of the one sheet to write.");

  static final Builtin WRITE =
      Builtin.of(
          "write",
          "Saves a value with its natural tables and charts. In an existing workbook it replaces"
              + " only what Mort wrote, and what `at` points to.",
          Kinds.TEXT,
          WriteVerb::write,
          THING,
          TARGET,
          NEW_SHEET,
          AT,
          NAME,
          LIVE);

  private WriteVerb() {}

  private static Object write(Call call) {
    Session session = call.session();
    Host host = session.host();
    String target = ScriptPaths.path(call, TARGET);
    call.refuse("a whole sheet; it goes with `at`", call.has(AT) ? List.of() : List.of(NAME));
    Path file = ScriptPaths.resolve(call.span().source(), target);
    OutputFormat format = host.format(target);
    OutputFormat.Request request =
        new OutputFormat.Request(
            call.get(THING),
            target,
            new OutputFormat.Options(
                call.find(NEW_SHEET), call.find(AT), call.find(NAME), call.get(LIVE)),
            () -> host.exists(file) ? Optional.of(host.read(file)) : Optional.empty(),
            session.trail()::audit,
            session);
    boolean linked = host.hasHardLinks(file);
    Runnable save =
        () -> {
          byte[] content = format.render(request);
          session.checkCancelled();
          host.replace(file, content);
        };
    if (format.editsExisting()) {
      host.exclusively(file, save);
    } else {
      save.run();
    }
    if (linked) {
      session.warn(target + " had other names (hard links), and those keep the old content.");
    }
    return target;
  }
}
