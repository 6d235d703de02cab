package org.mortlang;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/** Who hears of a run, and may stop it. */
record Listener(
    Consumer<String> output,
    Consumer<String> warnings,
    ObjDoubleConsumer<String> progress,
    BooleanSupplier cancelled) {
  /** For work on a run's values after its result was handed over, so that no warning is lost. */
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
