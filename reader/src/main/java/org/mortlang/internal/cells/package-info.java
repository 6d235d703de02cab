/** File formats, each of which only yields sheets of cells. */
@NullMarked
package org.mortlang.internal.cells;

import org.jspecify.annotations.NullMarked;
