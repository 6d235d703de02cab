/** Timings of Mort, each beside a baseline. */
@NullMarked
package org.mortlang.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
