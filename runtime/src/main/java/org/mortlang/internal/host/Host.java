package org.mortlang.internal.host;

import java.nio.file.Path;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.render.OutputFormat;

/**
 * Whoever runs a script: it grants files, takes output and progress, and may stop the run. A file
 * that cannot be read or written is a {@link UserError}.
 */
public interface Host {
  byte[] read(Path file);

  boolean exists(Path file);

  /** Gives the file this content, or else leaves it as it was. Missing folders are made. */
  void replace(Path file, byte[] content);

  /**
   * Runs an edit that reads a file and then replaces it, and touches no other. Meanwhile no other
   * run may edit it, and if another program changes it, replacing fails.
   */
  default void exclusively(Path file, Runnable edit) {
    edit.run();
  }

  /** Whether the file has other names too, which keep the old content when it is replaced. */
  default boolean hasHardLinks(Path file) {
    return false;
  }

  /**
   * A file of the Human Mortality Database, from the copy that is kept if there is one.
   *
   * @param refresh whether to fetch it even so
   */
  default byte[] download(String country, String file, boolean refresh) {
    throw noDownloads();
  }

  static UserError noDownloads() {
    return new UserError("Downloads are not allowed here.", "Load a file in place of hmd(…).");
  }

  void print(String line);

  /**
   * Takes a warning.
   *
   * @param place where in the script it arose, such as "pension.mort:6:10"
   */
  void warn(String message, String place);

  /** Hears that a task is this far, from 0 to 1; every task ends with 1. */
  default void progress(String task, double share) {}

  /** Whether the run should stop. Any thread may ask. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancelledException} if the run should stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancelledException();
    }
  }

  /** What writes a file of this name. */
  default OutputFormat format(String file) {
    return OutputFormat.of(file);
  }

  default Workers workers() {
    return Workers.LOCAL;
  }

  default Quota quota() {
    return Quota.TRUSTED;
  }

  /** The same host with its whole quota again. */
  default Host renewed() {
    return this;
  }

  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}
