/** How a built-in is declared and called: parameters, their types, broadcasting and the session. */
@NullMarked
package org.mortlang.internal.call;

import org.jspecify.annotations.NullMarked;
