/** Runs scripts, and checks them without running them. */
@NullMarked
package org.mortlang.internal.interpreter;

import org.jspecify.annotations.NullMarked;
