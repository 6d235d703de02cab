package org.mortlang.internal.demography;

import org.mortlang.internal.data.Series;

/** Says how long those who die at an age, or in a group of ages, live in it: a life table's a. */
public sealed interface YearsLived {

  /** The rules that have a name. */
  enum Rule implements YearsLived {
    /** The file's own L, or else its a. */
    FILE,
    /** A tenth of the width at age 0, and half of it elsewhere. */
    CHIANG,
    /** The Human Mortality Database's: by the infants' rate at age 0, and half the width after. */
    HMD
  }

  /** In years, by each row's first age. Ages that it lacks follow Chiang. */
  record Given(Series years) implements YearsLived {}
}
