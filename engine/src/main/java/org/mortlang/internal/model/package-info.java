/** Models of mortality over time: how they are fitted, and how they go on. */
@NullMarked
package org.mortlang.internal.model;

import org.jspecify.annotations.NullMarked;
