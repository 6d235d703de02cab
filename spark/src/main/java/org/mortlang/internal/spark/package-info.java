/** Runs scripts on Apache Spark. */
@NullMarked
package org.mortlang.internal.spark;

import org.jspecify.annotations.NullMarked;
