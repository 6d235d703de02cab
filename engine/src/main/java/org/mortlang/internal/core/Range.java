package org.mortlang.internal.core;

import java.io.Serializable;
import java.util.stream.IntStream;

/** Whole ages or years, with both ends included. */
public record Range(int first, int last) implements Serializable {
  public int size() {
    return last - first + 1;
  }

  public boolean contains(int value) {
    return first <= value && value <= last;
  }

  public IntStream stream() {
    return IntStream.rangeClosed(first, last);
  }

  /** As a script writes it: 80..90. */
  public String literal() {
    return first + ".." + last;
  }

  @Override
  public String toString() {
    return first == last ? Integer.toString(first) : first + " to " + last;
  }
}
