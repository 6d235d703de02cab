package org.mortlang.internal.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/**
 * Rows of cells, as a format yields them. A cell is a Double, a String, a Boolean, a {@link
 * Percent}, a {@link Fault}, or null if it is empty.
 *
 * @param name empty for a text file
 * @param lines for a text file, the line on which each row starts
 */
public record Sheet(String name, List<@Nullable Object[]> rows, Style style, List<Integer> lines) {
  /** The row of the headings on the sheets that Mort writes, counted from 0. */
  public static final int HEADING_ROW = 4;

  /** The caption of the tables that Mort adds only for its charts to point at. */
  public static final String CHART_DATA = "Chart data";

  /** Where the cells come from, which says how far their types and places can be trusted. */
  public enum Style {
    COMMAS,
    SEMICOLONS,
    TABS,
    /** Separated by runs of spaces, so a cell cannot be empty. */
    SPACES,
    JSON,
    WORKBOOK,
    /** A sheet that Mort wrote. */
    MORT,
    /** The sheet on which Mort describes a run. */
    ABOUT
  }

  /** A number shown as a percentage, to which no unit in a heading applies. */
  public record Percent(double value) {}

  /** An error in a cell, such as #DIV/0!. */
  public record Fault(String text) {}

  public boolean isText() {
    return name.isEmpty();
  }

  /** Whether the headings are the first row, and text is text even if it looks like a number. */
  public boolean isExact() {
    return style == Style.MORT || style == Style.JSON;
  }

  /** Of a sheet that Mort wrote, the first table, without the titles above it or the rest. */
  public Sheet firstTable() {
    int width = firstTableWidth();
    return new Sheet(
        name,
        IntStream.range(0, height())
            .<@Nullable Object[]>mapToObj(
                row ->
                    Arrays.copyOf(
                        rows.get(row),
                        row < HEADING_ROW ? 0 : Math.min(width, rows.get(row).length)))
            .toList(),
        style,
        lines);
  }

  /** Whether a sheet that Mort wrote has a second table, other than the data of its charts. */
  public boolean hasMoreTables() {
    return height() > HEADING_ROW
        && IntStream.range(firstTableWidth() + 1, width(HEADING_ROW))
            .anyMatch(
                column ->
                    cell(HEADING_ROW, column - 1) == null
                        && cell(HEADING_ROW, column) != null
                        && !text(HEADING_ROW - 1, column).equals(CHART_DATA));
  }

  private int firstTableWidth() {
    return height() <= HEADING_ROW
        ? 0
        : (int)
            IntStream.range(0, width(HEADING_ROW))
                .takeWhile(column -> cell(HEADING_ROW, column) != null)
                .count();
  }

  public int height() {
    return rows.size();
  }

  /** The position after the last cell of this row that is not blank. */
  public int width(int row) {
    int width = rows.get(row).length;
    while (width > 0 && isBlank(row, width - 1)) {
      width--;
    }
    return width;
  }

  public @Nullable Object cell(int row, int column) {
    @Nullable Object[] cells = rows.get(row);
    return column < cells.length ? cells[column] : null;
  }

  public boolean isBlank(int row, int column) {
    Object cell = cell(row, column);
    return cell == null || (cell instanceof String text && trim(text).isEmpty());
  }

  /** The number of cells in this row that are not blank. */
  public int filled(int row) {
    return (int) IntStream.range(0, width(row)).filter(column -> !isBlank(row, column)).count();
  }

  /** The cell as text, without spaces around it. */
  public String text(int row, int column) {
    Object cell = cell(row, column);
    if (cell instanceof Double number) {
      return Numbers.exact(number);
    }
    if (cell instanceof Percent percent) {
      return Numbers.percent(percent.value());
    }
    return cell instanceof Fault fault ? fault.text() : cell == null ? "" : trim(cell.toString());
  }

  /** All of a row as one text. */
  public String text(int row) {
    return IntStream.range(0, width(row))
        .mapToObj(column -> text(row, column))
        .collect(Collectors.joining(" "))
        .strip();
  }

  private static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u200b', ' ').strip();
  }

  public String place(int row, int column) {
    return isText()
        ? rowWord() + " " + lines.get(row) + ", column " + (column + 1)
        : "cell " + letters(column) + (row + 1);
  }

  /** The place of a block of cells, with both corners included. */
  public String place(int top, int left, int bottom, int right) {
    return isText()
        ? rowWord() + "s " + lines.get(top) + " to " + lines.get(bottom)
        : "cells " + letters(left) + (top + 1) + ":" + letters(right) + (bottom + 1);
  }

  private String rowWord() {
    return style == Style.JSON ? "record" : "line";
  }

  /** The file, and this sheet in it if it is a workbook. */
  public String in(String file) {
    return isText() ? file : file + ", sheet " + Words.quote(name);
  }

  /** A column's letters: A for 0, AA for 26. */
  public static String letters(int column) {
    return (column >= 26 ? letters(column / 26 - 1) : "") + (char) ('A' + column % 26);
  }
}
