package org.mortlang.internal.syntax;

import java.util.List;

/**
 * The text of a script.
 *
 * @param name what messages call it, usually its path
 * @param cells for a script in a workbook, the cell of each line; else empty
 */
public record Source(String name, String text, List<String> cells) {
  public Source(String name, String text) {
    this(name, text, List.of());
  }

  /** The line with this number, counted from 1, or nothing if the script is shorter. */
  public String line(int number) {
    return text.lines().skip(number - 1L).findFirst().orElse("");
  }
}
