/** What a formula refers to, read from its text alone. */
@NullMarked
package org.mortlang.internal.excel.formula;

import org.jspecify.annotations.NullMarked;
