package org.mortlang.internal.addin;

import java.io.IOException;
import java.nio.charset.Charset;
import org.mortlang.internal.core.Cancelled;
import org.mortlang.internal.core.MortException;

/** Runs the outside programs that set an add-in up. */
public final class Programs {
  private Programs() {}

  /** If it fails, the error is this clause with what the program said. */
  public static void run(ProcessBuilder program, String clause, String hint) {
    try {
      Process process = program.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
      if (process.waitFor() != 0) {
        throw new MortException(clause + ": " + said.strip().replaceAll("\\s+", " "), hint);
      }
    } catch (IOException e) {
      throw new MortException(clause + ": " + e.getMessage(), hint);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
  }
}
