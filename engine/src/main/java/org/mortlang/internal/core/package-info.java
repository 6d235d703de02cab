/**
 * What every layer shares: errors, limits, the wording of numbers, and the view of a running job.
 */
@NullMarked
package org.mortlang.internal.core;

import org.jspecify.annotations.NullMarked;
