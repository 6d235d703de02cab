/** The one interface through which a script reaches the outside. */
@NullMarked
package org.mortlang.internal.host;

import org.jspecify.annotations.NullMarked;
