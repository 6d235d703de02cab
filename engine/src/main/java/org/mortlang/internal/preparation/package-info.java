/** Makes rough data fit for use: single ages from groups, and smooth rates from noisy ones. */
@NullMarked
package org.mortlang.internal.preparation;

import org.jspecify.annotations.NullMarked;
