package org.mortlang;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/** Receives a run's output, warnings and progress, and says whether it is cancelled. */
record Listener(
    Consumer<String> output,
    Consumer<String> warnings,
    ObjDoubleConsumer<String> progress,
    BooleanSupplier cancelled) {
  /** Writes to the log, so that warnings from a run's values are not lost after it has ended. */
  static final Listener LOG =
      of(
          line -> log(System.Logger.Level.INFO, line),
          line -> log(System.Logger.Level.WARNING, line));

  static Listener of(Consumer<String> output, Consumer<String> warnings) {
    return new Listener(output, warnings, (task, share) -> {}, () -> false);
  }

  private static void log(System.Logger.Level level, String line) {
    System.getLogger("org.mortlang").log(level, line);
  }
}
