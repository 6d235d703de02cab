package org.mortlang.internal.office;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.addin.WorkbookRun;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.syntax.Span;

/** The scripts that panes are running. Each has a thread, and is forgotten once it is fetched. */
final class ActiveRuns {
  private static final int MOST_RUNS = 4;
  private static final int POLL_MILLIS = 150;

  /** A pane asks several times a second, so one that is silent for this long has gone. */
  private static final long ABANDONED_NANOS = TimeUnit.MINUTES.toNanos(5);

  /** The sandbox's, but for the time: the pane has a button to cancel. */
  private static final Quota QUOTA =
      new Quota(
          null,
          Quota.SANDBOX.paths(),
          Quota.SANDBOX.size(),
          Quota.SANDBOX.depth(),
          Limits.FILE_BYTES);

  private final Map<String, ActiveRun> runs = new ConcurrentHashMap<>();

  private record Progress(String task, double share) {}

  private record Fault(String message, String hint, int line, int column, boolean cancelled) {
    static Fault of(UserError e) {
      Span span = e instanceof ScriptException located ? located.span() : null;
      return new Fault(
          e.getMessage(),
          e.hint(),
          span == null ? 0 : span.line(),
          span == null ? 0 : span.column(),
          e instanceof CancelledException);
    }
  }

  private record Done(
      Map<String, String> values,
      List<String> output,
      List<String> warnings,
      List<SheetPatch> updates,
      @Nullable Fault error) {
    static Done of(WorkbookRun.Outcome outcome) {
      Map<String, String> values = new LinkedHashMap<>();
      outcome
          .values()
          .forEach(
              (name, value) ->
                  values.put(
                      name, value instanceof Double ? Kinds.inline(value) : Kinds.phrase(value)));
      return new Done(
          values,
          outcome.output(),
          outcome.warnings(),
          outcome.updates(),
          outcome.fault() == null ? null : Fault.of(outcome.fault()));
    }
  }

  private static final class ActiveRun {
    final CompletableFuture<WorkbookRun.Outcome> outcome = new CompletableFuture<>();
    volatile Progress progress = new Progress("Running", 0);
    volatile boolean cancelled;
    volatile long asked = System.nanoTime();

    boolean isAbandoned() {
      return System.nanoTime() - asked > ABANDONED_NANOS;
    }
  }

  synchronized String start(byte[] workbook) {
    runs.values().removeIf(ActiveRun::isAbandoned);
    if (runs.size() >= MOST_RUNS) {
      throw new UserError(
          MOST_RUNS + " scripts are running already.", "Wait for one, or cancel it.");
    }
    ActiveRun run = new ActiveRun();
    String id = UUID.randomUUID().toString();
    runs.put(id, run);
    new Thread(
            () ->
                run.outcome.complete(
                    WorkbookRun.of(
                        workbook,
                        QUOTA,
                        (task, share) ->
                            run.progress =
                                share < 1 ? new Progress(task, share) : new Progress("Running", 0),
                        () -> run.cancelled || run.isAbandoned())),
            "mort-run")
        .start();
    return id;
  }

  /** Waits a moment, and gives either `progress` or `done`. */
  Map<String, Object> poll(String id) throws InterruptedException, ExecutionException {
    ActiveRun run = runs.get(id);
    if (run == null) {
      throw new UserError("This run is not known.", "Run the script again.");
    }
    run.asked = System.nanoTime();
    try {
      Done done = Done.of(run.outcome.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      runs.remove(id);
      return Map.of("done", done);
    } catch (TimeoutException stillRunning) {
      return Map.of("progress", run.progress);
    }
  }

  boolean cancel(String id) {
    ActiveRun run = runs.get(id);
    if (run != null) {
      run.cancelled = true;
    }
    return run != null;
  }

  void cancelAll() {
    runs.keySet().forEach(this::cancel);
  }
}
