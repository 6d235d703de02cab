/** Puts new content into a workbook, and leaves all else in it as it is. */
@NullMarked
package org.mortlang.internal.excel.edit;

import org.jspecify.annotations.NullMarked;
