package org.mortlang.internal.syntax;

/** A script that cannot be parsed: one sentence, its place and a hint. */
public final class SyntaxException extends RuntimeException {
  private final transient Span span;
  private final String sentence;
  private final String hint;

  SyntaxException(Span span, String sentence, String hint) {
    super(sentence, null, false, false);
    this.span = span;
    this.sentence = sentence;
    this.hint = hint;
  }

  public Span span() {
    return span;
  }

  @Override
  public String getMessage() {
    return sentence;
  }

  public String hint() {
    return hint;
  }
}
