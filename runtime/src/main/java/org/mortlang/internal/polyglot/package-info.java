/** Mort as a Truffle language. It only adapts the interpreter, and nothing else loads it. */
@NullMarked
package org.mortlang.internal.polyglot;

import org.jspecify.annotations.NullMarked;
