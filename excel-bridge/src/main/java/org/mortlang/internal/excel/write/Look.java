package org.mortlang.internal.excel.write;

/** What a cell is for, and the font that says so. */
public enum Look {
  TITLE("Calibri", 16, true, Look.INK),
  NOTE("Calibri", 10, false, Look.GREY),
  CAPTION("Calibri", 11, true, Look.INK),
  /** White on a band of ink. */
  HEADING("Calibri", 11, true, "FFFFFF"),
  BODY("Calibri", 11, false, "000000"),
  /** Wraps within its cell. */
  PROSE("Calibri", 11, false, "000000"),
  CODE("Courier New", 10, false, "000000");

  public static final String INK = "1F3A5F";
  public static final String GREY = "595959";

  public final String font;
  public final int size;
  public final boolean bold;
  public final String colour;

  Look(String font, int size, boolean bold, String colour) {
    this.font = font;
    this.size = size;
    this.bold = bold;
    this.colour = colour;
  }

  public boolean wraps() {
    return this == PROSE || this == CODE;
  }
}
