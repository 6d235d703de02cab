package org.mortlang.internal.core;

/** What a calculation needs of whoever started it. Any thread may call it. */
public interface Monitor {
  /** Tells the user something that bears on the result. */
  void warn(String message);

  /** Reports that a task is this far, from 0 to 1; every task ends with a report of 1. */
  default void progress(String task, double share) {}

  /** Throws {@link Cancelled} if the job should stop. */
  default void checkCancelled() {}

  default int threads() {
    return 1;
  }
}
