package org.mortlang.internal.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.Invocable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.call.Session;
import org.mortlang.internal.core.QuotaExceededException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.render.Terminal;
import org.mortlang.internal.syntax.Span;
import org.mortlang.internal.syntax.Statement;

/** One run of a script, or one call of a function. A later one may carry on with its names. */
public final class Interpreter {
  private final Session session;
  private final Evaluator evaluator;
  private final Scope offered;
  private final Scope globals;
  private final Map<Program, Scope> imported = new HashMap<>();
  private ParameterOverrides settings = ParameterOverrides.NONE;
  private @Nullable WorkbookScript book;
  private @Nullable Object last;

  /**
   * Prepares a run.
   *
   * @param names what the host offers to every script, like built-ins
   */
  public Interpreter(Host host, Map<String, Object> names) {
    this(host, new Scope(null), null);
    names.forEach(offered::bind);
  }

  private Interpreter(Host host, Scope offered, @Nullable Interpreter earlier) {
    this.offered = offered;
    this.globals = earlier == null ? new Scope(offered) : earlier.globals;
    this.session = new Session(host, this::callBack, earlier == null ? null : earlier.session);
    this.evaluator = new Evaluator(session, this::execute);
  }

  /** The next run, which shares this one's names. */
  public Interpreter continuedWith(Host host) {
    return new Interpreter(host, offered, this);
  }

  /** The next run on the same host, with a fresh quota. */
  public Interpreter renewed() {
    return continuedWith(session.host().renewed());
  }

  /**
   * Runs a script. Any fault is a {@link UserError}, with its place if it has one.
   *
   * @return the value of its last top-level binding, or of its lone expression
   */
  public Optional<Object> run(Program program, ParameterOverrides given) {
    try {
      given.requireAmong(program.parameters());
      settings = given;
      book = program.book();
      program.withImports().forEach(script -> session.trail().noteScript(script.source()));
      run(program, globals);
      return Optional.ofNullable(last);
    } finally {
      session.end();
    }
  }

  /** Calls a function for the host. */
  public Object call(Object function, List<Object> arguments, Map<String, Object> options) {
    return callAt(Session.OUTSIDE, function, arguments, options);
  }

  /** The top-level names bound so far, also after a fault. */
  public Map<String, Object> values() {
    return globals.ownValues();
  }

  public void bind(String name, Object value) {
    globals.bind(name, value);
  }

  public void unbind(String name) {
    globals.unbind(name);
  }

  private Object callAt(
      Span span, Object function, List<Object> arguments, Map<String, Object> options) {
    try {
      return guarded(
          span,
          () -> evaluator.evaluate(SyntaxTrees.call(span, function, arguments, options), globals));
    } finally {
      session.end();
    }
  }

  /** A law calls its function whenever it is used, which may be after its own run. */
  private Object callBack(Invocable function, Map<String, Object> arguments, Span span) {
    return session.isOver()
        ? renewed().callAt(span, function, List.of(), arguments)
        : evaluator.evaluate(SyntaxTrees.call(span, function, List.of(), arguments), globals);
  }

  private void run(Program script, Scope scope) {
    for (Statement statement : script.statements()) {
      if (statement instanceof Statement.Import include) {
        scope.takeOver(once(script.imported(include)));
      } else {
        guarded(statement.span(), () -> execute(List.of(statement), scope))
            .ifPresent(value -> last = value);
      }
    }
  }

  /**
   * Adds a place to a passed quota, a full stack or a full heap. They are not errors of the script
   * until here, so that nothing inside a statement can catch one and carry on.
   */
  private static <T> T guarded(Span span, Supplier<T> work) {
    try {
      return work.get();
    } catch (QuotaExceededException | StackOverflowError | OutOfMemoryError e) {
      UserError fault = UserError.from(e);
      throw new ScriptException(span, fault.getMessage(), fault.hint());
    }
  }

  /** The names of an imported script, which is run only the first time. */
  private Scope once(Program script) {
    Scope scope = imported.get(script);
    if (scope == null) {
      scope = new Scope(offered);
      run(script, scope);
      imported.put(script, scope);
    }
    return scope;
  }

  private void bind(Scope scope, String name, Object value) {
    scope.bind(name, value);
    if (scope.equals(globals)) {
      last = value;
    }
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
      bind(scope, bind.name(), evaluator.evaluate(bind.value(), scope));
    } else if (statement instanceof Statement.Return result) {
      return Optional.of(evaluator.evaluate(result.value(), scope));
    } else if (statement instanceof Statement.If choice) {
      return execute(
          evaluator.holds(choice.condition(), scope) ? choice.yes() : choice.no(), scope);
    } else if (statement instanceof Statement.For loop) {
      return loop(loop, scope);
    } else if (statement instanceof Statement.Def definition) {
      bind(scope, definition.name(), UserFunction.in(scope, definition));
    } else if (statement instanceof Statement.Param parameter) {
      bind(
          scope,
          parameter.name(),
          settings.valueOf(parameter, book, part -> evaluator.evaluate(part, scope), session));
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
      session.checkCancelled();
      scope.bind(loop.variable(), element);
      Optional<Object> returned = execute(loop.body(), scope);
      if (returned.isPresent()) {
        return returned;
      }
    }
    return Optional.empty();
  }

  private void print(Statement.Print print, Scope scope) {
    show(evaluator.evaluate(print.value(), scope), print.span());
  }

  /** Prints a value for the host. */
  public void show(Object value) {
    renewed().show(value, Session.OUTSIDE);
  }

  private void show(Object value, Span span) {
    try {
      session.moveTo(span);
      Terminal.lines(value, session).forEach(session.host()::print);
    } catch (UserError e) {
      throw span.equals(Session.OUTSIDE) ? e : ScriptException.at(span, e);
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
