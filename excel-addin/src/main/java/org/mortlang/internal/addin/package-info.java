/** What the add-ins for Excel and Calc share: the cell functions, and a run on an open workbook. */
@NullMarked
package org.mortlang.internal.addin;

import org.jspecify.annotations.NullMarked;
