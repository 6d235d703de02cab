/** Bases: anything that says how likely death is at an age, and perhaps in a year. */
@NullMarked
package org.mortlang.internal.basis;

import org.jspecify.annotations.NullMarked;
