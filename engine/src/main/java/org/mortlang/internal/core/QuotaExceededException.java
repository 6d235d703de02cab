package org.mortlang.internal.core;

/** Stops a job that has used up its time or its output. Nothing may catch it and go on. */
public final class QuotaExceededException extends CancelledException {
  public QuotaExceededException(String sentence, String hint) {
    super(sentence, hint);
  }
}
