/** The local server behind Excel's add-in, whose own code is in the folder `web`. */
@NullMarked
package org.mortlang.internal.office;

import org.jspecify.annotations.NullMarked;
