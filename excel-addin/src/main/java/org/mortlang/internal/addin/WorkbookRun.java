package org.mortlang.internal.addin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.excel.XlsxFormat;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.render.OutputFormat;

/**
 * Runs the script of a workbook that is open, on a copy of it, as `mort run --sandbox` would. The
 * open workbook is then to follow the updates.
 */
public final class WorkbookRun extends NoFiles {
  private static final String FILE = "workbook.xlsx";

  private final List<String> output = Collections.synchronizedList(new ArrayList<>());
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final List<SheetPatch> updates = new ArrayList<>();
  private final List<SheetPatch> unsaved = new ArrayList<>();
  private final ObjDoubleConsumer<String> progress;
  private final BooleanSupplier cancelled;
  private byte[] content;

  /**
   * How a run ended. What it wrote before a fault stands, as on the command line.
   *
   * @param values its top-level names
   */
  public record Outcome(
      Map<String, Object> values,
      List<String> output,
      List<String> warnings,
      List<SheetPatch> updates,
      @Nullable UserError fault) {}

  private WorkbookRun(
      byte[] content, ObjDoubleConsumer<String> progress, BooleanSupplier cancelled) {
    this.content = content;
    this.progress = progress;
    this.cancelled = cancelled;
  }

  public static Outcome of(
      byte[] workbook, Quota quota, ObjDoubleConsumer<String> progress, BooleanSupplier cancelled) {
    WorkbookRun run = new WorkbookRun(workbook, progress, cancelled);
    Host host = new QuotaHost(run, quota);
    Interpreter interpreter = new Interpreter(host, Map.of());
    UserError fault = null;
    try {
      if (!Formats.isWorkbook(workbook)) {
        throw new UserError("This is no workbook.", "Save it as .xlsx, without a password.");
      }
      interpreter.run(Program.of(FILE, workbook, host), ParameterOverrides.NONE);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      fault = UserError.from(e);
    }
    return new Outcome(
        interpreter.values(),
        run.output,
        run.warnings,
        fault instanceof CancelledException ? List.of() : run.updates,
        fault);
  }

  @Override
  public boolean exists(Path file) {
    return file.equals(Path.of(FILE));
  }

  @Override
  public byte[] read(Path file) {
    return exists(file) ? content : super.read(file);
  }

  @Override
  public OutputFormat format(String file) {
    read(Path.of(file));
    unsaved.clear();
    return new XlsxFormat(unsaved::add);
  }

  @Override
  public void replace(Path file, byte[] changed) {
    content = changed;
    // Each write makes the About sheet anew, so only the last one counts.
    if (!updates.isEmpty()) {
      int about = unsaved.size() - 1;
      unsaved.set(about, unsaved.get(about).insteadOf(updates.remove(updates.size() - 1)));
    }
    updates.addAll(unsaved);
  }

  @Override
  public void print(String line) {
    output.add(line);
  }

  @Override
  public void warn(String message, String place) {
    warnings.add(message);
  }

  @Override
  public void progress(String task, double share) {
    progress.accept(task, share);
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
