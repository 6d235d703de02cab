/** What `mort addin` does. */
@NullMarked
package org.mortlang.internal.setup;

import org.jspecify.annotations.NullMarked;
