/** Scenarios: a recipe from which any path can be worked out, at any time and on any thread. */
@NullMarked
package org.mortlang.internal.simulation;

import org.jspecify.annotations.NullMarked;
