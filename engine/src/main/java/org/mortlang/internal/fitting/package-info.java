/** What fits of every kind share: their likelihoods, and the figures by which they are compared. */
@NullMarked
package org.mortlang.internal.fitting;

import org.jspecify.annotations.NullMarked;
