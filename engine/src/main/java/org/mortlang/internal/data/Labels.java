package org.mortlang.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** The distinct numbers along one side of a series, a grid or a table. */
public final class Labels implements Serializable {
  public static final String AGE = "age";
  public static final String YEAR = "year";
  public static final String PLAIN = "label";

  private final String name;
  private final Column values;
  private final boolean open;

  /** The labels' keys in ascending order, for binary search. */
  private final double[] keys;

  /** The position of each key among the labels; null if the labels ascend already. */
  private final int @Nullable [] positions;

  /**
   * Makes labels.
   *
   * @param open whether the last label stands for itself and all above it, as in "100+"
   */
  public Labels(String name, Column values, boolean open) {
    this.name = name;
    this.values = values;
    this.open = open;
    this.keys = new double[values.size()];
    Arrays.setAll(keys, i -> key(values.number(i)));
    boolean ascending = true;
    for (int i = 1; i < keys.length; i++) {
      ascending &= keys[i - 1] < keys[i];
    }
    this.positions = ascending ? null : sort();
  }

  private int[] sort() {
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.fill(order, -1);
    for (int i = 0; i < order.length; i++) {
      int rank = Arrays.binarySearch(keys, key(values.get(i)));
      if (order[rank] >= 0) {
        throw new UserError(
            "The " + name + " " + Numbers.plain(values.get(i)) + " occurs twice.",
            "Each label may be used only once.");
      }
      order[rank] = i;
    }
    return order;
  }

  public static Labels of(String name, Column values) {
    return new Labels(name, values, false);
  }

  /** Rounds to nine decimals, so that 0.1 + 0.2 finds the label 0.3. */
  private static double key(double label) {
    return Math.rint(label * 1e9) + 0.0;
  }

  public String name() {
    return name;
  }

  public Column values() {
    return values;
  }

  public int size() {
    return values.size();
  }

  public boolean isOpen() {
    return open;
  }

  /** The label at this position as text, with a plus if it is an open group. */
  public String text(int index) {
    return Numbers.plain(values.get(index)) + (open && index == size() - 1 ? "+" : "");
  }

  public String place(int index) {
    return name + " " + text(index);
  }

  public int indexOf(double label) {
    int rank = Arrays.binarySearch(keys, key(label));
    if (rank < 0) {
      throw new UserError(
          "There is no " + name + " " + Numbers.plain(label) + " here.", "It has " + this + ".");
    }
    return positions == null ? rank : positions[rank];
  }

  public int[] indicesOf(Column labels) {
    return Arrays.stream(labels.numbers()).mapToInt(this::indexOf).toArray();
  }

  public Labels select(int[] indices) {
    boolean keepsLast = indices.length > 0 && indices[indices.length - 1] == size() - 1;
    return new Labels(name, values.select(indices), open && keepsLast);
  }

  public boolean matches(Labels other) {
    return Arrays.equals(keys, other.keys) && Arrays.equals(positions, other.positions);
  }

  /** Throws unless two things that are to be paired have the same labels, in the same order. */
  public static void requireSame(Labels a, Labels b) {
    if (!a.matches(b)) {
      throw new UserError(
          "The labels differ: one side has %s, the other %s.".formatted(a, b),
          "Take the same range of both, as in s[1990..2000], or pair them by position with"
              + " `.values`.");
    }
  }

  @Override
  public String toString() {
    if (size() < 2) {
      return size() == 0 ? "no " + name + "s" : place(0);
    }
    double span = values.get(size() - 1) - values.get(0);
    String ends = name + "s " + text(0) + " to " + text(size() - 1);
    return span == size() - 1 ? ends : size() + " of the " + ends;
  }
}
