package org.mortlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;

class MortScriptEngineTest {
  private final ScriptEngine engine = new ScriptEngineManager().getEngineByName("mort");

  @Test
  void sharesNamesWithItsBindings() throws ScriptException {
    engine.put("unrelated", new Object());
    engine.put("xs", new int[] {1, 2});
    assertThat(engine.eval("r = {total: sum(xs), all: xs}"))
        .isEqualTo(Map.of("total", 3.0, "all", List.of(1.0, 2.0)));
    assertThat(engine.get("r")).isInstanceOf(Map.class);
    assertThat(engine.eval("r.total + 1")).isEqualTo(4.0);
    engine.getBindings(ScriptContext.ENGINE_SCOPE).remove("r");
    assertThatThrownBy(() -> engine.eval("r")).hasMessageContaining("not known");
    assertThat(engine.eval("simulate normal() with paths: 1"))
        .isNotEqualTo(engine.eval("simulate normal() with paths: 1"));
  }

  @Test
  void aCompiledScriptTakesItsParamsFromTheHostAlone() throws ScriptException {
    CompiledScript script = ((Compilable) engine).compile("param a = 1\nparam b = 2 * a");
    assertThat(script.eval()).isEqualTo(2.0);
    engine.put("a", 5);
    assertThat(script.eval()).isEqualTo(10.0);
    assertThat(script.eval()).isEqualTo(10.0);
    assertThat(script.eval(new SimpleBindings(new HashMap<>(Map.of("b", 7))))).isEqualTo(7.0);
  }

  @Test
  void functionsCanBeInvoked() throws Exception {
    engine.eval("def applyAsDouble(x) = x ^ 2\nr = {f: applyAsDouble}");
    Invocable invocable = (Invocable) engine;
    assertThat(invocable.invokeFunction("applyAsDouble", 3)).isEqualTo(9.0);
    assertThat(invocable.invokeMethod(engine.get("r"), "f", 4)).isEqualTo(16.0);
    assertThat(
            invocable.getInterface(DoubleUnaryOperator.class).andThen(x -> x + 1).applyAsDouble(5))
        .isEqualTo(26);
    assertThat(invocable.getInterface(Runnable.class)).isNull();
    assertThatThrownBy(() -> invocable.invokeFunction("absent"))
        .isInstanceOf(NoSuchMethodException.class);
  }

  @Test
  void printsToItsWriterAndPlacesItsErrors() throws ScriptException {
    StringWriter out = new StringWriter();
    engine.getContext().setWriter(out);
    engine.eval(engine.getFactory().getOutputStatement("a \"{b}\" 'c'"));
    assertThat(out.toString().strip()).isEqualTo("a \"{b}\" 'c'");
    engine.put(ScriptEngine.FILENAME, "rates.mort");
    ScriptException error =
        catchThrowableOfType(ScriptException.class, () -> engine.eval("x = 1\ny = load 'a.csv'"));
    assertThat(error).hasMessageContaining("not allowed").hasCauseInstanceOf(MortException.class);
    assertThat(List.of(error.getFileName(), error.getLineNumber(), error.getColumnNumber()))
        .containsExactly("rates.mort", 2, 5);
  }

  @Test
  void aFactoryPassesOnGrants() throws ScriptException {
    Mort mort = Mort.builder().file("a.csv", ScriptTest.bytes("a\n1\n")).build();
    assertThat(new MortScriptEngineFactory(mort).getScriptEngine().eval("(load 'a.csv').a"))
        .isEqualTo(List.of(1.0));
  }
}
