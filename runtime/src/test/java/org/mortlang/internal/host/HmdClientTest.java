package org.mortlang.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;

/** Against a mock on this machine, which signs in as the public clients of the real site do. */
class HmdClientTest {
  private static final String PASSWORD = "p&ss w+rd";
  private static final String FORM =
      "<!DOCTYPE html><form><input name=\"__RequestVerificationToken\" type=\"hidden\""
          + " value=\"t0ken\" /></form>";

  @TempDir Path folder;
  private HttpServer server;
  private final AtomicInteger requests = new AtomicInteger();

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    String path = exchange.getRequestURI().getPath();
    String cookies = String.valueOf(exchange.getRequestHeaders().get("Cookie"));
    List<String> form =
        Stream.of(
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)
                    .split("&"))
            .map(field -> URLDecoder.decode(field, StandardCharsets.UTF_8))
            .toList();
    if (path.equals("/Account/Login")) {
      boolean good =
          cookies.contains("guard=1")
              && form.containsAll(
                  List.of(
                      "Email=user@example.org",
                      "Password=" + PASSWORD,
                      "__RequestVerificationToken=t0ken"));
      exchange.getResponseHeaders().add("Set-Cookie", (good ? "session" : "guard") + "=1; Path=/");
      send(exchange, good ? 302 : 200, FORM);
    } else if (!cookies.contains("session=1")) {
      exchange.getResponseHeaders().add("Location", "/Account/Login");
      send(exchange, 302, FORM);
    } else if (path.startsWith("/File/GetDocument/hmd.v6/BEL/STATS/")) {
      boolean deaths = path.endsWith("Deaths_1x1.txt");
      send(
          exchange,
          200,
          "Land, %s\n\n Year Age Female Male Total\n 2000 0 %s\n"
              .formatted(deaths ? "Deaths" : "Exposure to risk", deaths ? "1 2 3" : "10 10 20"));
    } else {
      send(exchange, 200, "<html>Not found</html>");
    }
  }

  private static void send(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  private Object rate(String source, String password) throws IOException {
    DiskHost host =
        new DiskHost() {
          @Override
          protected Map<String, String> environment() {
            return Map.of(
                "HMD_URL",
                "http://127.0.0.1:" + server.getAddress().getPort(),
                "HMD_USER",
                "user@example.org",
                "HMD_PASSWORD",
                password,
                "MORT_CACHE",
                folder.resolve("cache").toString());
          }

          @Override
          public void print(String line) {}

          @Override
          public void warn(String message, String place) {}
        };
    Interpreter interpreter = new Interpreter(host, Map.of());
    interpreter.run(
        Program.read(
            Files.writeString(
                folder.resolve("a.mort"), "x = mx((load " + source + " with sex: 'male'), 0)"),
            host),
        ParameterOverrides.NONE);
    return interpreter.values().get("x");
  }

  @Test
  void itSignsInOnceAndThenUsesItsCopy() throws IOException {
    assertThat(rate("hmd('bel')", PASSWORD)).isEqualTo(0.2);
    assertThat(rate("hmd('BEL')", "")).isEqualTo(0.2);
    assertThat(requests).hasValue(4);
    assertThatThrownBy(() -> rate("hmd('BEL', refresh: true)", "wrong"))
        .hasMessageContaining("refused the login");
    assertThat(rate("hmd('BEL')", "")).isEqualTo(0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "BEL, not-it, refused the login",
    "XYZ, " + PASSWORD + ", no data for XYZ",
    "BEL, '', is not set",
    "../x, " + PASSWORD + ", a country's code"
  })
  void aFailureStoresNothingAndShowsNoPassword(String country, String password, String message) {
    assertThatThrownBy(() -> rate("hmd('" + country + "')", password))
        .isInstanceOfSatisfying(
            UserError.class,
            error ->
                assertThat(error.getMessage() + error.hint())
                    .contains(message)
                    .doesNotContain(PASSWORD, "not-it"));
    assertThat(folder.resolve("cache")).doesNotExist();
  }
}
