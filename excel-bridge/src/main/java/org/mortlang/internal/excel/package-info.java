/** Workbooks to and from sheets of cells, with native charts. */
@NullMarked
package org.mortlang.internal.excel;

import org.jspecify.annotations.NullMarked;
