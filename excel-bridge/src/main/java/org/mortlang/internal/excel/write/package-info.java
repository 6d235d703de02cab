/** What a page becomes on a sheet: its cells, formats and charts. */
@NullMarked
package org.mortlang.internal.excel.write;

import org.jspecify.annotations.NullMarked;
