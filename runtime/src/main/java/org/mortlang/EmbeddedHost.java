package org.mortlang;

import org.mortlang.internal.host.DiskHost;

/** This machine's files, and a listener in place of a terminal. */
final class EmbeddedHost extends DiskHost {
  private final int threads;
  private volatile Listener listener;

  EmbeddedHost(int threads, Listener listener) {
    this.threads = threads;
    this.listener = listener;
  }

  void reportTo(Listener other) {
    listener = other;
  }

  @Override
  public void print(String line) {
    listener.output().accept(line);
  }

  @Override
  public void warn(String message, String place) {
    listener.warnings().accept(message);
  }

  @Override
  public void progress(String task, double share) {
    listener.progress().accept(task, share);
  }

  @Override
  public boolean isCancelled() {
    return Thread.currentThread().isInterrupted() || listener.cancelled().getAsBoolean();
  }

  @Override
  public int threads() {
    return threads;
  }
}
