package org.mortlang.internal.cells;

import java.util.List;

/**
 * One of the Society of Actuaries' tables, with the structure that its file declares.
 *
 * @param contentType such as "Annuitant Mortality" or "Projection Scale"
 */
public record SoaTable(String name, String contentType, List<Part> parts) {
  /** The row of a part's sheet that labels its columns; its numbers start under it. */
  public static final int HEADING_ROW = 0;

  /** What the rows or the columns of a part go by. */
  public enum Dimension {
    AGE,
    DURATION,
    YEAR,
    OTHER,
    /** The part has one number a row. */
    NONE
  }

  /**
   * A table in the file, such as the select or the ultimate rates.
   *
   * @param sheet the labels of its rows in the first column, and of its columns in the first row
   */
  public record Part(String description, Dimension down, Dimension across, Sheet sheet) {}
}
