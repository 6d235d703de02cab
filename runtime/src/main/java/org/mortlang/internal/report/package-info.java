/** The one report model. A value becomes tables and charts once; each format only renders those. */
@NullMarked
package org.mortlang.internal.report;

import org.jspecify.annotations.NullMarked;
