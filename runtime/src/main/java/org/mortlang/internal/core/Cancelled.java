package org.mortlang.internal.core;

/** Thrown out of a job that has to stop. */
public sealed class Cancelled extends MortException permits Exceeded {
  public Cancelled() {
    this("The run was stopped.", "Files that were not yet finished are as they were before.");
  }

  Cancelled(String sentence, String hint) {
    super(sentence, hint);
  }
}
