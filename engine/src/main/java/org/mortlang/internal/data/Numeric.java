package org.mortlang.internal.data;

/** Numbers in some shape. Work that goes element by element needs no more than this. */
public sealed interface Numeric permits Column, Series, Grid {
  Column cells();

  /** Other numbers in the same shape. */
  Numeric withCells(Column cells);
}
