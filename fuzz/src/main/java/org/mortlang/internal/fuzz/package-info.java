/** Looks for input that ends in anything but a result or a Mort error. */
@NullMarked
package org.mortlang.internal.fuzz;

import org.jspecify.annotations.NullMarked;
