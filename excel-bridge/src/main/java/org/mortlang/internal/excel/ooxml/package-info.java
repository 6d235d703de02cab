/** What reading and writing share: the zip, its XML, and the names by which Mort knows its work. */
@NullMarked
package org.mortlang.internal.excel.ooxml;

import org.jspecify.annotations.NullMarked;
