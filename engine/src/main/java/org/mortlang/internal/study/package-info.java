/** Experience studies: exposures from member records, and deaths against those expected. */
@NullMarked
package org.mortlang.internal.study;

import org.jspecify.annotations.NullMarked;
