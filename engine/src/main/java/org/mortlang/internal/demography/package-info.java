/** Life tables as demographers publish them, and what explains a gap between two. */
@NullMarked
package org.mortlang.internal.demography;

import org.jspecify.annotations.NullMarked;
