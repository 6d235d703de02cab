/** Immutable containers of numbers: columns, series, grids, paths and tables. */
@NullMarked
package org.mortlang.internal.data;

import org.jspecify.annotations.NullMarked;
