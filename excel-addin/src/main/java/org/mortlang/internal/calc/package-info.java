/** What runs inside LibreOffice Calc. */
@NullMarked
package org.mortlang.internal.calc;

import org.jspecify.annotations.NullMarked;
