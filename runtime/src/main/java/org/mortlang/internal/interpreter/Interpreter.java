package org.mortlang.internal.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mortlang.internal.builtin.ScriptException;
import org.mortlang.internal.builtin.Session;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.report.Kinds;
import org.mortlang.internal.report.Terminal;
import org.mortlang.internal.syntax.Expression;
import org.mortlang.internal.syntax.Statement;

/** One run of a script. */
public final class Interpreter {
  private final Script main;
  private final Session session;
  private final Settings settings;
  private final Evaluator evaluator;
  private final Scope globals = new Scope(null);
  private final Map<Script, Scope> imported = new HashMap<>();

  /**
   * Prepares a run.
   *
   * @param settings values for the script's parameters, as typed on a command line
   */
  public Interpreter(Script script, Map<String, String> settings, Host host) {
    this.main = script;
    this.session = new Session(host);
    this.settings = new Settings(settings, script.parameters());
    this.evaluator = new Evaluator(session, this::execute);
  }

  /** Runs the script. Any fault is a {@link MortException}, with its place if it has one. */
  public void run() {
    main.withImports().forEach(script -> session.noteScript(script.source()));
    run(main, globals);
  }

  /** The top-level names bound so far, also after a fault. */
  public Map<String, Object> values() {
    return globals.ownValues();
  }

  private void run(Script script, Scope scope) {
    for (Statement statement : script.statements()) {
      try {
        if (statement instanceof Statement.Import include) {
          scope.takeOver(once(script.imported(include)));
        } else {
          execute(List.of(statement), scope);
        }
      } catch (StackOverflowError e) {
        throw new ScriptException(
            statement.span(),
            "This is nested too deeply to be worked out.",
            "Give its parts names, or use a loop.");
      } catch (OutOfMemoryError e) {
        throw new ScriptException(
            statement.span(),
            "This needs more than the "
                + Numbers.grouped((double) (Runtime.getRuntime().maxMemory() >> 20))
                + " MB of memory that Java was given.",
            "Use fewer paths or less data, or give Java more, as with JAVA_OPTS=-Xmx8g.");
      }
    }
  }

  private Scope once(Script script) {
    Scope scope = imported.get(script);
    if (scope == null) {
      scope = new Scope(null);
      run(script, scope);
      imported.put(script, scope);
    }
    return scope;
  }

  /** Runs statements until one returns a value. */
  private Optional<Object> execute(List<Statement> statements, Scope scope) {
    for (Statement statement : statements) {
      session.checkCancelled();
      Optional<Object> returned = execute(statement, scope);
      if (returned.isPresent()) {
        return returned;
      }
    }
    return Optional.empty();
  }

  private Optional<Object> execute(Statement statement, Scope scope) {
    if (statement instanceof Statement.Bind bind) {
      scope.bind(bind.name(), evaluator.evaluate(bind.value(), scope));
    } else if (statement instanceof Statement.Return result) {
      return Optional.of(evaluator.evaluate(result.value(), scope));
    } else if (statement instanceof Statement.If choice) {
      return execute(
          evaluator.holds(choice.condition(), scope) ? choice.yes() : choice.no(), scope);
    } else if (statement instanceof Statement.For loop) {
      return loop(loop, scope);
    } else if (statement instanceof Statement.Def definition) {
      Defined.in(scope, definition);
    } else if (statement instanceof Statement.Param parameter) {
      parameter(parameter, scope);
    } else if (statement instanceof Statement.Print print) {
      print(print, scope);
    } else if (statement instanceof Statement.Write write) {
      evaluator.evaluate(write.action(), scope);
    } else {
      check((Statement.Check) statement, scope);
    }
    return Optional.empty();
  }

  private Optional<Object> loop(Statement.For loop, Scope scope) {
    for (Object element : evaluator.elements(loop.source(), scope)) {
      scope.bind(loop.variable(), element);
      Optional<Object> returned = execute(loop.body(), scope);
      if (returned.isPresent()) {
        return returned;
      }
    }
    return Optional.empty();
  }

  private void parameter(Statement.Param parameter, Scope scope) {
    String name = parameter.name();
    Object value = evaluator.evaluate(parameter.value(), scope);
    String written = parameter.value().span().text();
    ScriptBook book = main.book();
    if (settings.has(name)) {
      value = settings.read(name, value, expression -> evaluator.evaluate(expression, scope));
      session.noteParameter(
          name, settings.text(name) + " (set for this run; the default is " + written + ")");
    } else if (book != null && book.place(name) != null) {
      try {
        value =
            Settings.convert(
                name, book.value(name), value, expression -> evaluator.evaluate(expression, scope));
      } catch (MortException e) {
        throw new ScriptException(
            parameter.span(),
            e.getMessage(),
            e.hint()
                + (e instanceof SettingException
                    ? " Its value comes from " + book.place(name) + "."
                    : ""));
      }
      session.noteParameter(name, Kinds.literal(value) + " (from " + book.place(name) + ")");
    } else {
      boolean computed = Trees.any(parameter.value(), Expression.Name.class::isInstance);
      session.noteParameter(name, computed ? Kinds.literal(value) : written);
    }
    scope.bind(name, value);
  }

  private void print(Statement.Print print, Scope scope) {
    Object value = evaluator.evaluate(print.value(), scope);
    try {
      session.moveTo(print.span());
      Terminal.lines(value, session).forEach(session.host()::print);
    } catch (MortException e) {
      throw ScriptException.at(print.span(), e);
    }
  }

  private void check(Statement.Check check, Scope scope) {
    if (!evaluator.holds(check.condition(), scope)) {
      String condition = "`" + check.condition().span().text().replaceAll("\\s+", " ") + "`";
      throw check.message() == null
          ? new ScriptException(
              check.condition().span(),
              "The check " + condition + " failed.",
              "Print the values in it to see why.")
          : new ScriptException(
              check.condition().span(),
              Kinds.inline(evaluator.evaluate(check.message(), scope)),
              "The check " + condition + " failed.");
    }
  }
}
