package org.mortlang;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.CancelledException;

/** Whatever went wrong in a script or its data: one sentence, a hint, and a place if it has one. */
public final class MortException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * A place in a script.
   *
   * @param file the script's name
   * @param line counted from 1
   * @param column counted from 1
   */
  public record Position(String file, int line, int column) implements Serializable {
    @Override
    public String toString() {
      return file + ":" + line + ":" + column;
    }
  }

  private final String hint;
  private final @Nullable Position position;
  private final boolean cancelled;
  private final List<String> output;
  private final List<String> warnings;

  MortException(String sentence, String hint) {
    this(sentence, hint, null, false, null, List.of(), List.of());
  }

  private MortException(
      @Nullable String sentence,
      String hint,
      @Nullable Position position,
      boolean cancelled,
      @Nullable Throwable cause,
      List<String> output,
      List<String> warnings) {
    super(sentence, cause);
    this.hint = hint;
    this.position = position;
    this.cancelled = cancelled;
    this.output = List.copyOf(output);
    this.warnings = List.copyOf(warnings);
  }

  /** Runs internal code, and turns whatever it throws into this public exception. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (MortException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      var fault = org.mortlang.internal.core.UserError.from(e);
      Position position =
          fault instanceof ScriptException located && located.isInScript()
              ? new Position(
                  located.span().source().name(), located.span().line(), located.span().column())
              : null;
      throw new MortException(
          fault.getMessage(),
          fault instanceof ScriptException && position == null
              ? JavaHints.of(fault.hint())
              : fault.hint(),
          position,
          fault instanceof CancelledException,
          fault.getCause(),
          List.of(),
          List.of());
    }
  }

  MortException after(List<String> printed, List<String> warned) {
    return new MortException(getMessage(), hint, position, cancelled, getCause(), printed, warned);
  }

  /** Returns what to do about it. */
  public String hint() {
    return hint;
  }

  /** Returns where in a script it arose, if it did. */
  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /** Returns whether the host stopped the run, by cancelling it or interrupting its thread. */
  public boolean isCancelled() {
    return cancelled;
  }

  /** Returns the lines that the run had printed until then. */
  public List<String> output() {
    return output;
  }

  /** Returns the warnings that the run had given until then. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the message with its place and hint, for logs. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return super.toString() + (position == null ? "" : " (" + position + ")") + " " + hint;
  }
}
