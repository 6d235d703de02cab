/** Summaries of samples. */
@NullMarked
package org.mortlang.internal.statistics;

import org.jspecify.annotations.NullMarked;
