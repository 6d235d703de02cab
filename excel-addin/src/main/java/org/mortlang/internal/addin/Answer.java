package org.mortlang.internal.addin;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a formula gives.
 *
 * @param error its sentence and hint, in place of cells
 */
public record Answer(@Nullable CellRange cells, @Nullable String error, List<String> warnings) {}
