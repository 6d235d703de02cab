package org.mortlang.internal.interpreter;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.builtin.ScriptException;
import org.mortlang.internal.builtin.Session;
import org.mortlang.internal.cells.DecodedText;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Statement;
import org.mortlang.internal.syntax.Syntax;
import org.mortlang.internal.syntax.SyntaxException;

/** A parsed script, with the scripts that it imports. */
public final class Script {
  private final Source source;
  private final @Nullable ScriptBook book;
  private final List<Statement> statements;
  private final Map<Statement.Import, Script> imports = new HashMap<>();

  private Script(Source source, List<Statement> statements, @Nullable ScriptBook book) {
    this.source = source;
    this.book = book;
    this.statements = statements;
  }

  /** Reads and parses a script and its imports, and no data. */
  public static Script read(Path file, Host host) {
    return read(file, host, new HashMap<>(), new HashSet<>());
  }

  private static Script read(Path file, Host host, Map<Path, Script> done, Set<Path> open) {
    Path key = file.toAbsolutePath().normalize();
    Script known = done.get(key);
    if (known != null) {
      return known;
    }
    if (!open.add(key)) {
      throw new MortException(
          file + " imports itself, directly or through other files.",
          "Move what the files share into one that imports neither.");
    }
    byte[] content = host.read(file);
    ScriptBook book =
        Formats.isWorkbook(content) ? ScriptBook.read(file.toString(), content) : null;
    Source source =
        book != null
            ? book.source()
            : new Source(file.toString(), DecodedText.of(file.toString(), content, null).text());
    Script script;
    try {
      script = new Script(source, Syntax.script(source), book);
    } catch (SyntaxException e) {
      throw new ScriptException(e.span(), e.getMessage(), e.hint());
    }
    for (Statement statement : script.statements) {
      if (statement instanceof Statement.Import include) {
        try {
          script.imports.put(
              include, read(Session.resolve(source, include.path()), host, done, open));
        } catch (MortException e) {
          throw ScriptException.at(include.span(), e);
        }
      }
    }
    done.put(key, script);
    return script;
  }

  Source source() {
    return source;
  }

  /** The workbook that it stands in, if it does. */
  @Nullable ScriptBook book() {
    return book;
  }

  List<Statement> statements() {
    return statements;
  }

  Script imported(Statement.Import statement) {
    return requireNonNull(imports.get(statement));
  }

  /** This script and all that it imports, each once. */
  Set<Script> withImports() {
    Set<Script> all = new LinkedHashSet<>();
    collect(all);
    return all;
  }

  private void collect(Set<Script> all) {
    if (all.add(this)) {
      statements.stream()
          .filter(Statement.Import.class::isInstance)
          .forEach(statement -> imported((Statement.Import) statement).collect(all));
    }
  }

  /** The names that `--set` may set. */
  Set<String> parameters() {
    return withImports().stream()
        .flatMap(script -> script.statements.stream())
        .filter(Statement.Param.class::isInstance)
        .map(statement -> ((Statement.Param) statement).name())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
