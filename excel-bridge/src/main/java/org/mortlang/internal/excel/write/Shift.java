package org.mortlang.internal.excel.write;

import org.mortlang.internal.cells.Area;

/** How far something has been moved on its sheet. */
public record Shift(int down, int across) {
  public static final Shift NONE = new Shift(0, 0);

  public static Shift between(Area from, Area to) {
    return new Shift(to.top() - from.top(), to.left() - from.left());
  }

  public Shift minus(Shift other) {
    return new Shift(down - other.down, across - other.across);
  }

  public Area apply(Area area) {
    return new Area(
        area.sheet(),
        area.top() + down,
        area.left() + across,
        area.bottom() + down,
        area.right() + across);
  }
}
