package org.mortlang.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A company's network, as mocks on this machine. */
@Timeout(60)
class HmdNetworkTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();

  private static void fetch(int port, Map<String, String> more) {
    Map<String, String> environment = new HashMap<>(more);
    environment.putAll(
        Map.of("HMD_URL", "https://localhost:" + port, "HMD_USER", "a", "HMD_PASSWORD", "b"));
    new HmdClient(environment, () -> false).fetch("BEL", "Deaths_1x1.txt");
  }

  /** Answers one request with a status, and gives the request's lines. */
  private static FutureTask<List<String>> answer(ServerSocket proxy, int status) {
    FutureTask<List<String>> request =
        new FutureTask<>(
            () -> {
              try (Socket client = proxy.accept()) {
                List<String> lines =
                    new BufferedReader(
                            new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .toList();
                client
                    .getOutputStream()
                    .write(
                        ("HTTP/1.1 " + status + " No\r\nContent-Length: 0\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
                return lines;
              }
            });
    new Thread(request).start();
    return request;
  }

  @ParameterizedTest
  @CsvSource({"407, asks for a login", "403, refused the connection"})
  void aProxyOfTheEnvironmentIsUsedAndNamed(int status, String message) throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 1, HERE)) {
      int port = proxy.getLocalPort();
      FutureTask<List<String>> request = answer(proxy, status);
      assertThatThrownBy(
              () -> fetch(port, Map.of("HTTPS_PROXY", "http://me:s3cret@127.0.0.1:" + port)))
          .hasMessageStartingWith("The proxy 127.0.0.1:" + port + " " + message)
          .hasMessageNotContaining("s3cret");
      assertThat(request.get().get(0)).startsWith("CONNECT localhost:" + port);
    }
  }

  @Test
  void aProxyOfTheSystemThatIsDownIsNamed() throws IOException {
    int port;
    try (ServerSocket closed = new ServerSocket(0, 1, HERE)) {
      port = closed.getLocalPort();
    }
    assertThatThrownBy(() -> fetch(port, Map.of())).hasMessageContaining("did not answer");
    ProxySelector before = ProxySelector.getDefault();
    ProxySelector.setDefault(ProxySelector.of(new InetSocketAddress("127.0.0.1", port)));
    try {
      assertThatThrownBy(() -> fetch(port, Map.of()))
          .hasMessageStartingWith("The proxy 127.0.0.1:" + port + " gave no answer");
    } finally {
      ProxySelector.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "https://www.example.org, '', true",
    "https://www.example.org, 'other, .Example.org', false",
    "https://www.example.org, ample.org, true",
    "https://www.example.org, *, false",
    "http://localhost, '', false"
  })
  void someSitesGoPastTheProxy(URI site, String exempt, boolean used) {
    assertThat(ProxyChoice.of(site, Map.of("https_proxy", "gate:8080", "NO_PROXY", exempt)))
        .isEqualTo(used ? InetSocketAddress.createUnresolved("gate", 8080) : null);
  }

  @ParameterizedTest
  @CsvSource({"socks5://gate:1", "gate:99999", "two words"})
  void anOddProxyIsRefused(String proxy) {
    assertThatThrownBy(
            () -> ProxyChoice.of(URI.create("https://localhost"), Map.of("HTTPS_PROXY", proxy)))
        .hasMessage("HTTPS_PROXY is not the address of an HTTP proxy.");
  }

  @Test
  void anInterceptorIsNamed(@TempDir Path folder) throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String options =
        "-genkeypair -keyalg EC -dname CN=localhost -storepass password -keystore keys";
    List<String> command = new ArrayList<>(List.of(options.split(" ")));
    command.add(0, keytool);
    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
    char[] password = "password".toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(folder.resolve("keys").toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(new InetSocketAddress(HERE, 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.start();
    try {
      assertThatThrownBy(() -> fetch(server.getAddress().getPort(), Map.of()))
          .hasMessageContainingAll("does not trust the certificate", "intercepts TLS");
    } finally {
      server.stop(0);
    }
  }
}
