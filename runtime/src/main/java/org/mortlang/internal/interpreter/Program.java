package org.mortlang.internal.interpreter;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.call.ScriptPaths;
import org.mortlang.internal.cells.DecodedText;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Statement;
import org.mortlang.internal.syntax.Syntax;
import org.mortlang.internal.syntax.SyntaxException;

/** A parsed script, with the scripts that it imports. */
public final class Program {
  private static final int MOST_IMPORTED = 200;

  private final Source source;
  private final @Nullable WorkbookScript book;
  private final List<Statement> statements;
  private final Map<Statement.Import, Program> imports = new HashMap<>();
  private final Set<Program> withImports = new LinkedHashSet<>();
  private final Set<String> parameters = new LinkedHashSet<>();

  /** The files that one script has led to so far; those that are still being read map to null. */
  private record Reader(Host host, Map<Path, @Nullable Program> files) {
    Reader(Host host) {
      this(host, new HashMap<>());
    }

    Program read(Path file, Supplier<byte[]> content) {
      host.checkCancelled();
      Path key = file.toAbsolutePath().normalize();
      Program program = files.get(key);
      if (program != null) {
        return program;
      }
      if (files.containsKey(key)) {
        throw new UserError(
            file + " imports itself, directly or through other files.",
            "Move what the files share into one that imports neither.");
      }
      if (files.size() > MOST_IMPORTED) {
        throw new UserError(
            "More than " + MOST_IMPORTED + " files are imported, which is the limit.",
            "Join some of them.");
      }
      files.put(key, null);
      byte[] bytes = content.get();
      WorkbookScript book =
          Formats.isWorkbook(bytes) ? WorkbookScript.read(file.toString(), bytes) : null;
      Source source =
          book != null
              ? book.source()
              : new Source(file.toString(), DecodedText.of(file.toString(), bytes, null).text());
      program = new Program(source, located(() -> Syntax.script(source)), book, this);
      files.put(key, program);
      return program;
    }
  }

  private Program(
      Source source, List<Statement> statements, @Nullable WorkbookScript book, Reader reader) {
    this.source = source;
    this.book = book;
    this.statements = statements;
    withImports.add(this);
    for (Statement statement : statements) {
      if (statement instanceof Statement.Param parameter) {
        parameters.add(parameter.name());
      } else if (statement instanceof Statement.Import include) {
        try {
          Path file = ScriptPaths.resolve(source, include.path());
          Program other = reader.read(file, () -> reader.host.read(file));
          imports.put(include, other);
          withImports.addAll(other.withImports);
          parameters.addAll(other.parameters);
        } catch (UserError e) {
          throw ScriptException.at(include.span(), e);
        }
      }
    }
  }

  /** Reads and parses a script and its imports, and no data. */
  public static Program read(Path file, Host host) {
    return new Reader(host).read(file, () -> host.read(file));
  }

  /** Parses the content of a file, and reads its imports. */
  public static Program of(String file, byte[] content, Host host) {
    return new Reader(host).read(Path.of(file), () -> content);
  }

  /** Parses a script or a lone expression that a host gives as text, and reads its imports. */
  public static Program of(Source source, Host host) {
    return new Program(source, parse(source), null, new Reader(host));
  }

  public static List<Statement> parse(Source source) {
    return located(() -> Syntax.scriptOrExpression(source));
  }

  private static List<Statement> located(Supplier<List<Statement>> parse) {
    try {
      return parse.get();
    } catch (SyntaxException e) {
      throw new ScriptException(e.span(), e.getMessage(), e.hint());
    }
  }

  Source source() {
    return source;
  }

  /** The workbook that it stands in, if it does. */
  @Nullable WorkbookScript book() {
    return book;
  }

  List<Statement> statements() {
    return statements;
  }

  Program imported(Statement.Import statement) {
    return requireNonNull(imports.get(statement));
  }

  /** This script and all that it imports, each once. */
  Set<Program> withImports() {
    return withImports;
  }

  public boolean isExpression() {
    return statements.size() == 1 && statements.get(0) instanceof Statement.Return;
  }

  /** The names that may be set from outside. */
  public Set<String> parameters() {
    return Collections.unmodifiableSet(parameters);
  }

  /** Every name that it uses or takes as a parameter. */
  public Set<String> names() {
    return Stream.concat(
            parameters.stream(), SyntaxTrees.expressions(statements).flatMap(SyntaxTrees::names))
        .collect(Collectors.toSet());
  }
}
