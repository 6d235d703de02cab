package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.syntax.Span;

/** A fault as Truffle carries it. The message is the sentence and then the hint. */
@ExportLibrary(InteropLibrary.class)
final class GuestError extends AbstractTruffleException {
  private final boolean syntax;
  private final transient @Nullable SourceSection place;

  /**
   * Makes one.
   *
   * @param evaluated the source that the host handed in, if one is being evaluated
   */
  GuestError(UserError fault, boolean syntax, @Nullable Source evaluated) {
    super(fault.getMessage() + " " + fault.hint());
    this.syntax = syntax;
    this.place =
        fault instanceof ScriptException located && located.isInScript()
            ? section(located.span(), evaluated)
            : null;
  }

  private static SourceSection section(Span span, @Nullable Source evaluated) {
    String text = span.source().text();
    Source source =
        evaluated != null && text.contentEquals(evaluated.getCharacters())
            ? evaluated
            : Source.newBuilder("mort", text, span.source().name()).build();
    return source.createSection(text.offsetByCodePoints(0, span.start()), span.text().length());
  }

  @ExportMessage
  ExceptionType getExceptionType() {
    return syntax ? ExceptionType.PARSE_ERROR : ExceptionType.RUNTIME_ERROR;
  }

  @ExportMessage
  boolean hasSourceLocation() {
    return place != null;
  }

  @ExportMessage(name = "getSourceLocation")
  SourceSection place() throws UnsupportedMessageException {
    if (place == null) {
      throw UnsupportedMessageException.create();
    }
    return place;
  }
}
