package org.mortlang.internal.excel.formula;

import org.mortlang.internal.cells.Area;

/** A block of cells on the sheet at a position in its workbook, with both corners included. */
public record SheetRange(int sheet, int top, int left, int bottom, int right) {
  /** What a formula reads when only calculating it would tell. */
  public static final SheetRange UNKNOWN = whole(-1);

  public static SheetRange of(int sheet, Area area) {
    return new SheetRange(sheet, area.top(), area.left(), area.bottom(), area.right());
  }

  static SheetRange whole(int sheet) {
    return new SheetRange(sheet, 0, 0, Area.ROWS - 1, Area.COLUMNS - 1);
  }

  int height() {
    return bottom - top + 1;
  }

  int width() {
    return right - left + 1;
  }

  /** From the same corner, and at least so large. */
  SheetRange grownTo(int height, int width) {
    return new SheetRange(
        sheet,
        top,
        left,
        Math.min(Area.ROWS - 1, Math.max(bottom, top + height - 1)),
        Math.min(Area.COLUMNS - 1, Math.max(right, left + width - 1)));
  }

  /** The least block that holds both. */
  SheetRange spanning(SheetRange other) {
    return new SheetRange(
        sheet,
        Math.min(top, other.top),
        Math.min(left, other.left),
        Math.max(bottom, other.bottom),
        Math.max(right, other.right));
  }
}
