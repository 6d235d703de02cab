package org.mortlang.internal.core;

/** Thrown out of a job that was asked to stop. */
public final class Cancelled extends MortException {
  public Cancelled() {
    super("The run was stopped.", "Files that were not yet finished are as they were before.");
  }
}
