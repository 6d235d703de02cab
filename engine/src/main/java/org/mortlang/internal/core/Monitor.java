package org.mortlang.internal.core;

/** What a calculation needs of whoever started it. Any thread may call it. */
public interface Monitor {
  /** Tells the user something that bears on the result. */
  void warn(String message);

  /** Reports that a task is this far, from 0 to 1; every task ends with a report of 1. */
  default void progress(String task, double share) {}

  /** Throws {@link CancelledException} if the job should stop. */
  default void checkCancelled() {}

  default int threads() {
    return 1;
  }

  /** The size as an int, if one value may hold that many numbers. */
  default int size(double count) {
    return Limits.size(count);
  }

  /** One that can be cancelled like this one, and tells the user nothing. */
  default Monitor silenced() {
    return new Monitor() {
      @Override
      public void warn(String message) {}

      @Override
      public void checkCancelled() {
        Monitor.this.checkCancelled();
      }
    };
  }

  default Workers workers() {
    return Workers.LOCAL;
  }
}
