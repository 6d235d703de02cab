package org.mortlang.internal.addin;

import java.io.IOException;
import java.nio.charset.Charset;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;

/** Runs the outside programs that set an add-in up. */
public final class ExternalCommands {
  private ExternalCommands() {}

  private record Outcome(boolean succeeded, String said) {}

  /** Gives what the program said. If it fails, the error is this clause with that. */
  public static String run(ProcessBuilder program, String clause, String hint) {
    Outcome outcome = attempt(program);
    if (!outcome.succeeded) {
      throw new UserError(clause + ": " + outcome.said.strip().replaceAll("\\s+", " "), hint);
    }
    return outcome.said;
  }

  /** Runs a program whose failure is an answer. */
  public static boolean succeeds(ProcessBuilder program) {
    return attempt(program).succeeded;
  }

  private static Outcome attempt(ProcessBuilder program) {
    try {
      Process process = program.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
      return new Outcome(process.waitFor() == 0, said);
    } catch (IOException e) {
      return new Outcome(false, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }
}
