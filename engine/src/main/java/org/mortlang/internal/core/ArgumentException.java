package org.mortlang.internal.core;

/** A fault in one argument. The language points at the argument of that name. */
public final class ArgumentException extends UserError {
  private final String argument;

  public ArgumentException(String argument, String sentence, String hint) {
    super(sentence, hint);
    this.argument = argument;
  }

  /** For an argument that was given, but means nothing for the thing described. */
  public static ArgumentException inapplicable(String argument, String thing) {
    return new ArgumentException(
        argument, "`" + argument + "` does not apply to " + thing + ".", "Leave it out.");
  }

  public String argument() {
    return argument;
  }
}
