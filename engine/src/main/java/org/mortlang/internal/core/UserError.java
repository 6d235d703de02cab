package org.mortlang.internal.core;

import org.jspecify.annotations.Nullable;

/** A fault in a script or its data, as its user should read it: one sentence and a hint. */
public class UserError extends RuntimeException {
  private final String sentence;
  private final String hint;

  public UserError(String sentence, String hint) {
    this(sentence, hint, null);
  }

  /** One that something outside Mort has caused, or a fault of Mort's own. */
  public UserError(String sentence, String hint, @Nullable Throwable cause) {
    super(sentence, cause, false, false);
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

  /** Whatever was thrown, in words. */
  public static UserError from(Throwable thrown) {
    if (thrown instanceof UserError known) {
      return known;
    }
    if (thrown instanceof StackOverflowError) {
      return new UserError(
          "This is nested too deeply to be worked out.", "Give its parts names, or use a loop.");
    }
    if (thrown instanceof OutOfMemoryError) {
      return new UserError(
          "This needs more than the "
              + Numbers.grouped((double) (Runtime.getRuntime().maxMemory() >> 20))
              + " MB of memory that Java was given.",
          "Use fewer paths or less data, or give Java more, as with JAVA_OPTS=-Xmx8g.");
    }
    return new UserError(
        "Mort failed through a fault of its own (" + thrown.getClass().getSimpleName() + ").",
        "Please report it with the script; JAVA_OPTS=-Dmort.trace=true shows where it happened.",
        thrown);
  }
}
