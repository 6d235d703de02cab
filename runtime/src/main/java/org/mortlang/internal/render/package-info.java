/** Values as terminal text, CSV, JSON and pictures. Each format lays out a value's page. */
@NullMarked
package org.mortlang.internal.render;

import org.jspecify.annotations.NullMarked;
