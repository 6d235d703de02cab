package org.mortlang.internal.polyglot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.DoubleBinaryOperator;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.interpreter.Run;

class PolyglotTest {
  private static Context.Builder builder() {
    return Context.newBuilder("mort").option("engine.WarnInterpreterOnly", "false");
  }

  private static PolyglotException failure(Context context, String text) {
    return catchThrowableOfType(PolyglotException.class, () -> context.eval("mort", text));
  }

  @Test
  void valuesAreArraysMembersAndFunctions() {
    try (Context context = builder().build()) {
      Value record =
          context.eval(
              "mort", "def twice(x) = 2 * x\nr = {xs: 1..3, f: twice, t: table({a: ['x', 'y']})}");
      assertThat(record.getMemberKeys()).containsExactly("xs", "f", "t");
      assertThat(record.getMember("xs").as(double[].class)).containsExactly(1, 2, 3);
      assertThat(record.getMember("t").getArrayElement(1).getMember("a").asString()).isEqualTo("y");
      assertThat(record.invokeMember("f", record.getMember("xs")).toString())
          .isEqualTo("[2, 4, 6]");
      assertThat(context.getBindings("mort").getMemberKeys()).containsExactly("twice", "r");
      assertThat(context.getBindings("mort").getMember("twice").execute(4).asInt()).isEqualTo(8);
      assertThat(context.eval("mort", "twice(r.xs[3])").asInt()).isEqualTo(6);
      assertThat(context.eval("mort", "check true").isNull()).isTrue();
    }
  }

  @Test
  void theHostSetsParamsAndOffersFunctions() {
    try (Context context = builder().allowAllAccess(true).build()) {
      Value names = context.getBindings("mort");
      assertThat(context.eval("mort", "param i = 1").asInt()).isEqualTo(1);
      assertThat(context.eval("mort", "param i = 2").asInt()).isEqualTo(2);
      names.putMember("i", 0.25);
      names.putMember("more", Map.of("a", new int[] {1, 2}, "b", List.of(3)));
      names.putMember("mu", (DoubleBinaryOperator) (age, a) -> a);
      assertThat(context.eval("mort", "param i = 3\nx = i + sum(more.a) + more.b[1]").asDouble())
          .isEqualTo(6.25);
      assertThat(context.eval("mort", "qx(law(mu, a: 0.5), 60)").asDouble())
          .isCloseTo(1 - Math.exp(-0.5), within(1e-12));
      assertThat(
              context
                  .eval("mort", "mean((simulate lifetimes(law(mu, a: 0.5)) with paths: 5000))")
                  .asDouble())
          .isCloseTo(2, within(0.15));
      assertThat(failure(context, "mu(1)")).hasMessageContaining("does not take [1]");
    }
  }

  @Test
  void errorsHaveTheirPlaceAndOutputGoesToTheContext() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Context context = builder().out(out).option("mort.PathLimit", "10").build()) {
      assertThat(failure(context, "x = (1").isSyntaxError()).isTrue();
      PolyglotException error = failure(context, "print 'é😀'\nx = sqr(2)");
      assertThat(error.isInternalError()).isFalse();
      assertThat(error).hasMessageContaining("Did you mean `sqrt`");
      assertThat(error.getSourceLocation().getStartLine()).isEqualTo(2);
      assertThat(error.getSourceLocation().getCharacters()).hasToString("sqr");
      assertThat(out.toString(StandardCharsets.UTF_8).strip()).isEqualTo("é😀");
      assertThat(failure(context, "simulate normal()")).hasMessageContaining("the limit is 10");
    }
  }

  @Test
  void filesNeedTheContextsPermission(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("data.csv"), Run.withData().text("data.csv"));
    Path script =
        Files.writeString(
            folder.resolve("a.mort"),
            "write 1 to 'out/b.csv'\nm = fit lee_carter to (load 'data.csv')");
    try (Context closed = builder().build()) {
      for (String text :
          List.of(
              "x = load '%s/data.csv'",
              "import '%s/a.mort'", "write 1 to '%s/out/b.csv'", "x = load hmd('BEL')")) {
        assertThat(failure(closed, text.formatted(folder))).hasMessageContaining("not allowed");
      }
    }
    assertThat(folder.resolve("out")).doesNotExist();
    try (Context open = builder().allowIO(IOAccess.ALL).build()) {
      Value fit =
          open.eval(
              Source.newBuilder(Source.findLanguage(script.toFile()), script.toFile()).build());
      assertThat(fit.getMember("converged").asBoolean()).isTrue();
      assertThat(Arrays.stream(fit.getMember("beta").as(double[].class)).sum())
          .isCloseTo(1, within(1e-12));
    }
    assertThat(folder.resolve("out").toFile().list()).containsExactly("b.csv");
  }

  @ParameterizedTest
  @Timeout(50)
  @ValueSource(
      strings = {
        "for i in 1..1e6 { for j in 1..1e6 { } }",
        "x = value annuity(per_year: 365, term: 9e4 + (1..9999)) on constant_force(1e-9) with age:"
            + " 0, interest: 0"
      })
  void closingTheContextCancels(String endless) throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int character) {
            started.countDown();
          }
        };
    Context context = builder().out(out).allowCreateThread(true).build();
    CompletableFuture<PolyglotException> ended =
        CompletableFuture.supplyAsync(() -> failure(context, "print 1\n" + endless));
    started.await();
    Thread.sleep(200);
    context.close(true);
    assertThat(ended.join().isCancelled()).isTrue();
  }
}
