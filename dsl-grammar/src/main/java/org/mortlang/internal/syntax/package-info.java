/** The syntax tree and its parser. Nothing outside this package sees ANTLR. */
@NullMarked
package org.mortlang.internal.syntax;

import org.jspecify.annotations.NullMarked;
