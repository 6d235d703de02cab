/** The kinds of value that a script can hold. Each is described once, by a {@link ValueKind}. */
@NullMarked
package org.mortlang.internal.kind;

import org.jspecify.annotations.NullMarked;
