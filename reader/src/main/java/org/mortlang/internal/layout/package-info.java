/**
 * The one layout reader: it finds tables in cells by general rules and a vocabulary of headings.
 */
@NullMarked
package org.mortlang.internal.layout;

import org.jspecify.annotations.NullMarked;
