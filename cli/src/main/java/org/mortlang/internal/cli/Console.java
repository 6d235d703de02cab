package org.mortlang.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.interpreter.SettingException;

/** What every command works with, and how its ending becomes an exit status. */
record Console(Screen screen, BooleanSupplier cancelled, Workers workers) {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int USAGE = 2;
  static final int STOPPED = 130;

  ConsoleHost host() {
    return new ConsoleHost(this, false, Runtime.getRuntime().availableProcessors());
  }

  /** Does the work, and gives what went wrong, in words even if the fault is Mort's own. */
  @Nullable UserError attempt(Runnable work) {
    try {
      work.run();
      return null;
    } catch (UserError e) {
      return e;
    } catch (RuntimeException | VirtualMachineError | LinkageError | ServiceConfigurationError e) {
      if (Boolean.getBoolean("mort.trace")) {
        e.printStackTrace(screen.err);
      }
      return UserError.from(e);
    }
  }

  /** Does work that is no script's, and gives the exit status. */
  int carryOut(Runnable work) {
    UserError error = attempt(work);
    host().finish(Map.of(), error);
    if (error == null) {
      return DONE;
    }
    return error instanceof CancelledException ? STOPPED : FAULT;
  }

  static int status(@Nullable UserError error, Path script) {
    if (error == null || error instanceof CancelledException) {
      return error == null ? DONE : STOPPED;
    }
    return error instanceof SettingException || !Files.exists(script) || Files.isDirectory(script)
        ? USAGE
        : FAULT;
  }
}
