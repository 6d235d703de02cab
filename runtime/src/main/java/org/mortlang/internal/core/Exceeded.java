package org.mortlang.internal.core;

/** Stops a job that has used up its time or its output. Nothing may catch it and go on. */
public final class Exceeded extends Cancelled {
  public Exceeded(String sentence, String hint) {
    super(sentence, hint);
  }
}
