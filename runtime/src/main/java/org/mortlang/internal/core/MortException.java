package org.mortlang.internal.core;

/** A fault in a script or its data, as its user should read it: one sentence and a hint. */
public class MortException extends RuntimeException {
  private final String sentence;
  private final String hint;

  public MortException(String sentence, String hint) {
    super(sentence, null, false, false);
    this.sentence = sentence;
    this.hint = hint;
  }

  @Override
  public String getMessage() {
    return sentence;
  }

  public String hint() {
    return hint;
  }
}
