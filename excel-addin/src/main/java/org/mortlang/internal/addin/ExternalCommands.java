package org.mortlang.internal.addin;

import java.io.IOException;
import java.nio.charset.Charset;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;

/** Runs the outside programs that set an add-in up. */
public final class ExternalCommands {
  private ExternalCommands() {}

  /** If it fails, the error is this clause with what the program said. */
  public static void run(ProcessBuilder program, String clause, String hint) {
    try {
      Process process = program.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
      if (process.waitFor() != 0) {
        throw new UserError(clause + ": " + said.strip().replaceAll("\\s+", " "), hint);
      }
    } catch (IOException e) {
      throw new UserError(clause + ": " + e.getMessage(), hint);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }
}
