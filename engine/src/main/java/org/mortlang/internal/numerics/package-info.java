/** Linear algebra, integration and fast functions, where Commons Math is too slow or too strict. */
@NullMarked
package org.mortlang.internal.numerics;

import org.jspecify.annotations.NullMarked;
