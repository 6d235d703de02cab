package org.mortlang.internal.basis;

/** What a square of age and year holds for a life that enters it. */
public enum SquareStatus {
  /** A rate of its own, unless the cell is missing. */
  RATED,
  /** An open age group: the life keeps the force it meets here for ever. */
  OPEN,
  /** The age at which life is cut: the life is paid what is due, and dies the moment after. */
  CUT,
  /** Nobody lives to this age. */
  ENDED,
  /** The basis stops short of this square, and has to be closed to say more. */
  BEYOND
}
