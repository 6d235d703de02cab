package org.mortlang.internal.kind;

import org.mortlang.internal.core.Words;

/** A text, which is also how a date is held. */
final class TextKind extends SingleKind<String> {
  TextKind() {
    super("text", String.class);
  }

  @Override
  String inline(String text) {
    return text;
  }

  @Override
  String phrase(String text) {
    return "the text " + Words.quote(text);
  }

  @Override
  String arithmeticHint() {
    return "To join texts, fill them into one, as in \"{a}{b}\".";
  }
}
