/** Contracts, and what they are worth on a basis. */
@NullMarked
package org.mortlang.internal.valuation;

import org.jspecify.annotations.NullMarked;
