package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each item of a long column a code, so that the column can be an array of ints. An item that
 * comes again usually gets its old code. Only the first different ones are remembered, and texts
 * after those are packed end to end, so equal items may have different codes.
 */
public final class ItemPool {
  /** Enough for the dates of birth and of exit of any scheme. */
  private static final int MOST_REMEMBERED = 1 << 16;

  private static final int MOST_PROBES = 16;

  /** By code, with null for a packed text; those at the end are left off. */
  private final List<@Nullable Object> items = new ArrayList<>();

  private final StringBuilder packed = new StringBuilder(0);
  private int[] ends = new int[0];
  private int size;

  /** Open addressing, at most half full. An entry is an item's hash above its code plus 1. */
  private long[] table = new long[8];

  private int hits;

  public int add(Object item) {
    if (item instanceof String text && !DateText.isDate(text)) {
      return addText(text);
    }
    boolean single = item instanceof String || item instanceof Double || item instanceof Boolean;
    // With another hash, a spreadsheet's date never meets an equal text.
    int code = single ? remember(item, ~item.hashCode()) : -1;
    return code >= 0 ? code : keep(item);
  }

  /** Adds a text that is known to be no spreadsheet's date. */
  public int addText(String text) {
    int code = isWorthSearching() ? remember(text, text.hashCode()) : -1;
    if (code >= 0) {
      return code;
    }
    packed.append(text);
    return next();
  }

  /** It is not in a column of identifiers, which never come again. */
  private boolean isWorthSearching() {
    return size < MOST_REMEMBERED || hits > size / 8;
  }

  /** The item's old code, or a new one if there is room to remember it; otherwise −1. */
  private int remember(Object item, int hash) {
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      int slot = slot(hash, probe);
      long entry = table[slot];
      if (entry == 0) {
        if (size >= MOST_REMEMBERED) {
          return -1;
        }
        int code = keep(item);
        table[slot] = (long) hash << 32 | (code + 1);
        if (2 * size > table.length) {
          grow();
        }
        return code;
      }
      if ((int) (entry >> 32) == hash && item.equals(items.get((int) entry - 1))) {
        hits++;
        return (int) entry - 1;
      }
    }
    return -1;
  }

  private int slot(int hash, int probe) {
    return (((hash * 0x9e3779b9) >>> 12) + probe) & (table.length - 1);
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      int probe = 0;
      while (entry != 0 && table[slot((int) (entry >> 32), probe)] != 0) {
        probe++;
      }
      if (entry != 0) {
        table[slot((int) (entry >> 32), probe)] = entry;
      }
    }
  }

  private int keep(Object item) {
    while (items.size() < size) {
      items.add(null);
    }
    items.add(item);
    return next();
  }

  private int next() {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2 + 8);
    }
    ends[size] = packed.length();
    return size++;
  }

  public Object get(int code) {
    Object item = code < items.size() ? items.get(code) : null;
    return item != null ? item : packed.substring(ends[code - 1], ends[code]);
  }
}
