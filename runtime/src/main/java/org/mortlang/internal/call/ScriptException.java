package org.mortlang.internal.call;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.syntax.Span;

/** A fault whose place in a script is known. */
public final class ScriptException extends UserError {
  private final transient Span span;

  public ScriptException(Span span, String sentence, String hint) {
    this(span, sentence, hint, null);
  }

  public ScriptException(Span span, String sentence, String hint, @Nullable Throwable cause) {
    super(sentence, hint, cause);
    this.span = span;
  }

  public Span span() {
    return span;
  }

  /** False for a fault in a call that a host made. */
  public boolean isInScript() {
    return !span.equals(Session.OUTSIDE);
  }

  /** The same fault at this place, unless it has a place already or is no fault of the script. */
  public static UserError at(Span span, UserError e) {
    return e instanceof ScriptException || e instanceof CancelledException
        ? e
        : new ScriptException(span, e.getMessage(), e.hint(), e.getCause());
  }
}
