/** Laws of mortality, as bases and as models to fit. */
@NullMarked
package org.mortlang.internal.law;

import org.jspecify.annotations.NullMarked;
