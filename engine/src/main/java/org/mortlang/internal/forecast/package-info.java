/** How the indexes of a model go on after their last value. */
@NullMarked
package org.mortlang.internal.forecast;

import org.jspecify.annotations.NullMarked;
