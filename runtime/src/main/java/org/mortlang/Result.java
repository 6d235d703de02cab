package org.mortlang;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Words;

/** What a run of a script left behind. */
public final class Result {
  private final ValueOrigin workspace;
  private final @Nullable Object last;
  private final List<String> output;
  private final List<String> warnings;
  private final Map<String, byte[]> files;

  Result(
      ValueOrigin workspace,
      @Nullable Object last,
      List<String> output,
      List<String> warnings,
      Map<String, byte[]> files) {
    this.workspace = workspace;
    this.last = last;
    this.output = List.copyOf(output);
    this.warnings = List.copyOf(warnings);
    this.files = files.isEmpty() ? Map.of() : new TreeMap<>(files);
  }

  /** Returns the script's top-level names, in the order in which they were first bound. */
  public Set<String> names() {
    return workspace.origin().values().keySet();
  }

  /**
   * Returns the value of a top-level name.
   *
   * @throws MortException if the script did not bind it
   */
  public Value get(String name) {
    Object value = workspace.origin().values().get(name);
    if (value == null) {
      throw new MortException(
          "The script has no top-level name `" + name + "`.",
          Words.suggest(name, names(), "Result.names() lists those that it has."));
    }
    return Value.wrap(value, workspace);
  }

  /** Returns the value of the last top-level binding, or of a script that is one expression. */
  public Optional<Value> last() {
    return Optional.ofNullable(last).map(value -> Value.wrap(value, workspace));
  }

  /** Returns the lines that the script printed. */
  public List<String> output() {
    return output;
  }

  /** Returns the warnings, such as that a fit did not converge. Show them with the numbers. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns copies of the files that were written to memory, by their relative paths. */
  public Map<String, byte[]> files() {
    Map<String, byte[]> copies = new TreeMap<>();
    files.forEach((name, content) -> copies.put(name, content.clone()));
    return copies;
  }
}
