package org.mortlang.internal.cli;

import java.io.PrintWriter;
import org.mortlang.internal.render.Terminal;

/** Standard output and standard error, with a progress bar that gives way to everything else. */
final class Screen {
  private static final int BAR_WIDTH = 30;
  private static final long QUIET_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  final PrintWriter out;
  final PrintWriter err;
  private final boolean terminal;
  private boolean working;
  private long started;
  private long drawn;
  private int shown;

  /**
   * Makes a screen.
   *
   * @param terminal whether someone watches standard error
   */
  Screen(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  synchronized void print(String line) {
    wipe();
    out.println(Terminal.printable(line));
  }

  /** A line on standard error. */
  synchronized void note(String line) {
    wipe();
    err.println(Terminal.printable(line));
  }

  /** Draws the bar once a task has taken long enough to need one. */
  synchronized void progress(String task, double share) {
    long now = System.nanoTime();
    if (!terminal || share >= 1) {
      wipe();
      working = false;
    } else if (!working) {
      working = true;
      started = now;
      drawn = now;
    } else if (now - started > QUIET_NANOS && now - drawn > REDRAW_NANOS && share > 0) {
      int filled = (int) (share * BAR_WIDTH);
      String bar =
          "%s [%s%s] %s%%, %s s left"
              .formatted(
                  task,
                  "#".repeat(filled),
                  "-".repeat(BAR_WIDTH - filled),
                  (int) (100 * share),
                  (long) Math.ceil((now - started) / 1e9 * (1 - share) / share));
      err.print("\r" + bar + " ".repeat(Math.max(0, shown - bar.length())));
      err.flush();
      shown = Math.max(shown, bar.length());
      drawn = now;
    }
  }

  private void wipe() {
    if (shown > 0) {
      // Two more, for the ^C that a terminal echoes.
      err.print("\r" + " ".repeat(shown + 2) + "\r");
      err.flush();
      shown = 0;
    }
  }
}
