/**
 * Mort for Java programs. {@link org.mortlang.Mort} runs scripts, also ones that are not trusted,
 * and {@link org.mortlang.Engine} does the same work without a script.
 *
 * <p>This package is the whole public API; anything under {@code org.mortlang.internal} may change.
 * All of its objects but builders are immutable, and threads may share them.
 */
@NullMarked
package org.mortlang;

import org.jspecify.annotations.NullMarked;
