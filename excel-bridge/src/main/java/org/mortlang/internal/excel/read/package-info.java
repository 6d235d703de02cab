/** Workbooks as sheets of cells. */
@NullMarked
package org.mortlang.internal.excel.read;

import org.jspecify.annotations.NullMarked;
