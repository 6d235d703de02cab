package org.mortlang.internal.cells;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The content of a file.
 *
 * @param names what each defined name or table refers to, as a formula without its "="; the keys
 *     are in lower case, and "sheet!name" for a name that belongs to one sheet
 * @param guessedEncoding whether text beyond ASCII was read in a code page that the file does not
 *     name
 * @param declared the structure of the sheets' numbers, if the file states it
 */
public record Book(
    List<Sheet> sheets,
    Map<String, String> names,
    boolean guessedEncoding,
    @Nullable SoaTable declared) {
  public Book(List<Sheet> sheets, Map<String, String> names, boolean guessedEncoding) {
    this(sheets, names, guessedEncoding, null);
  }

  /** What a name of the workbook, or of just one of its sheets, refers to. */
  public @Nullable String named(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    List<String> local = names.keySet().stream().filter(each -> each.endsWith("!" + key)).toList();
    return names.get(names.containsKey(key) || local.size() != 1 ? key : local.get(0));
  }

  public Optional<Sheet> sheet(String name) {
    return sheets.stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
        .findFirst();
  }
}
