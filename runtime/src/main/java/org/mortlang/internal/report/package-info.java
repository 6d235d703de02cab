/** The tables and charts that stand for a value, in no particular format. */
@NullMarked
package org.mortlang.internal.report;

import org.jspecify.annotations.NullMarked;
