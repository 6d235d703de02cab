package org.example;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotAccess;
import org.mortlang.Basis;
import org.mortlang.Contract;
import org.mortlang.Engine;
import org.mortlang.Fit;
import org.mortlang.Model;
import org.mortlang.Mort;
import org.mortlang.MortException;
import org.mortlang.Result;
import org.mortlang.Script;

/** Every way to use Mort from a JVM. The manual's snippets are the bodies of these methods. */
final class Embedding {
  private Embedding() {}

  static double script() {
    String text =
        """
        param interest = 3%
        price = value annuity(1000) on constant_force(5%) with age: 65, interest: interest
        """;
    Script script = Mort.create().compile(text);
    Result result = script.run(Map.of("interest", 0.04));
    return result.get("price").asNumber();
  }

  static byte[] untrusted(String text, Path tables, byte[] members, BooleanSupplier userLeft) {
    Mort mort =
        Mort.builder()
            .allowReading(tables)
            .allowWritingToMemory()
            .function("spot_rate", List.of("term"), given -> 0.02 + given.get(0).asNumber() / 1000)
            .timeLimit(Duration.ofSeconds(30))
            .build();
    try {
      Script script = mort.compile(text);
      Result result = script.prepare().file("members.csv", members).cancelWhen(userLeft).run();
      result.warnings().forEach(System.err::println);
      return result.files().get("report.xlsx");
    } catch (MortException e) {
      throw new IllegalArgumentException(e.getMessage() + " " + e.hint(), e);
    }
  }

  static double[] library(Path denmark) {
    Engine engine = new Engine(System.err::println);
    Basis women = engine.load(denmark).sex("female").ages(0, 98).basis();
    Fit model = women.fit(Model.LEE_CARTER);
    Basis future = model.simulate(10_000, 1).closed();
    Contract pension = Contract.annuity(1000).inArrears();
    return future.value(pension).age(65).year(2013).interest(0.03).numbers();
  }

  static double polyglot() {
    try (Context context =
        Context.newBuilder("mort", "js").option("engine.WarnInterpreterOnly", "false").build()) {
      context.getBindings("mort").putMember("mu", context.eval("js", "(age, a) => a"));
      return context.eval("mort", "q = qx(law(mu, a: 0.05), 65)").asDouble();
    }
  }

  static double fromJavaScript() {
    String program =
        """
        const rates = Polyglot.eval("mort", "def rates(r) = {q: qx(constant_force(r.mu), r.ages)}");
        rates({mu: 0.05, ages: [60, 70]}).q.reduce((a, b) => a + b)
        """;
    try (Context context =
        Context.newBuilder("mort", "js")
            .allowPolyglotAccess(PolyglotAccess.ALL)
            .option("engine.WarnInterpreterOnly", "false")
            .build()) {
      return context.eval("js", program).asDouble();
    }
  }

  static Object scriptEngine() throws ScriptException, NoSuchMethodException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("mort");
    engine.put("force", 0.05);
    engine.eval("def alive(t) = survival(constant_force(force), 65, t)");
    return ((Invocable) engine).invokeFunction("alive", 10);
  }
}
