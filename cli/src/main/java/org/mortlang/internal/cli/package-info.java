/** The `mort` command. */
@NullMarked
package org.mortlang.internal.cli;

import org.jspecify.annotations.NullMarked;
