package org.mortlang.internal.syntax;

/**
 * The text of a script.
 *
 * @param name what messages call it, usually its path
 */
public record Source(String name, String text) {
  /** The line with this number, counted from 1, or nothing if the script is shorter. */
  public String line(int number) {
    return text.lines().skip(number - 1L).findFirst().orElse("");
  }
}
