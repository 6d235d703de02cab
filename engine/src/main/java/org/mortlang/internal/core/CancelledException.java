package org.mortlang.internal.core;

/** Thrown out of a job that has to stop. */
public sealed class CancelledException extends UserError permits QuotaExceededException {
  public CancelledException() {
    this("The run was stopped.", "Files that were not yet finished are as they were before.");
  }

  CancelledException(String sentence, String hint) {
    super(sentence, hint);
  }
}
