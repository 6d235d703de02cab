/** The built-ins, each declared once. Argument checks, `mort check` and `mort help` read that. */
@NullMarked
package org.mortlang.internal.builtin;

import org.jspecify.annotations.NullMarked;
