package org.mortlang.internal.host;

import java.net.CookieManager;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;

/** Signs in to the Human Mortality Database with the user's own login, and fetches its files. */
final class HmdClient {
  private static final String SITE = "https://www.mortality.org";
  private static final String TOKEN = "__RequestVerificationToken";
  private static final Pattern TOKEN_INPUT =
      Pattern.compile("<input[^>]{0,500}" + TOKEN + "[^>]{0,2000}>");
  private static final Pattern VALUE = Pattern.compile("\\bvalue=[\"']([^\"']+)");
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final int PROXY_LOGIN = 407;
  private static final Pattern TUNNEL = Pattern.compile("Tunnel failed, got: (\\d+)");
  private static final String BY_HAND =
      "Ask your IT department, or download the files in a browser and load those.";

  private final String site;
  private final String user;
  private final String password;
  private final BooleanSupplier cancelled;

  private final @Nullable InetSocketAddress proxy;
  private final HttpClient client;

  private boolean signedIn;

  HmdClient(Map<String, String> environment, BooleanSupplier cancelled) {
    this.site = environment.getOrDefault("HMD_URL", SITE).replaceFirst("/$", "");
    this.user = environment.getOrDefault("HMD_USER", "");
    this.password = environment.getOrDefault("HMD_PASSWORD", "");
    this.cancelled = cancelled;
    if (user.isEmpty() || password.isEmpty()) {
      throw new UserError(
          "The Human Mortality Database needs a login, and HMD_USER or HMD_PASSWORD is not set.",
          "Register at mortality.org, and set these environment variables to your e-mail address"
              + " and password.");
    }
    if (!site.matches("(https://[\\w.-]+|http://(127\\.0\\.0\\.1|localhost))(:\\d{1,5})?")) {
      throw new UserError(
          "HMD_URL must be an https address without a path, or one on this machine.",
          "Unset it to use mortality.org.");
    }
    this.proxy = ProxyChoice.of(URI.create(site), environment);
    // It follows no redirect, so that the login goes nowhere but to the site.
    this.client =
        HttpClient.newBuilder()
            .proxy(ProxySelector.of(proxy))
            .cookieHandler(new CookieManager())
            .connectTimeout(Duration.ofSeconds(20))
            .build();
  }

  /** A file of a country, which is surely data and no web page. */
  byte[] fetch(String country, String file) {
    boolean accepted = signedIn || signIn();
    HttpResponse<byte[]> response =
        send(request("/File/GetDocument/hmd.v6/" + country + "/STATS/" + file));
    String head =
        new String(
                response.body(),
                0,
                Math.min(response.body().length, 2_000),
                StandardCharsets.ISO_8859_1)
            .stripLeading();
    if (response.statusCode() == 200
        && !head.contains("<")
        && head.matches("(?s).*\\bYear\\s+Age\\b.*")) {
      signedIn = true;
      return response.body();
    }
    boolean sentBack =
        response.headers().firstValue("Location").orElse("").contains("Login")
            || response.statusCode() == 401
            || response.statusCode() == 403;
    if (response.statusCode() < 500 && (sentBack || !accepted)) {
      throw new UserError(
          "The Human Mortality Database refused the login.",
          "Check HMD_USER and HMD_PASSWORD by signing in at mortality.org.");
    }
    throw new UserError(
        "The Human Mortality Database gave no data for %s/%s (status %s)."
            .formatted(country, file, response.statusCode()),
        response.statusCode() >= 500
            ? "Try again later."
            : "Check the country's code, such as \"BEL\" or \"GBRTENW\", and the table's name.");
  }

  /**
   * Sends the form with its token. The site answers a good login with a redirect, and a bad one
   * with the form.
   */
  private boolean signIn() {
    Matcher input =
        TOKEN_INPUT.matcher(
            new String(send(request("/Account/Login")).body(), StandardCharsets.UTF_8));
    Matcher token = VALUE.matcher(input.find() ? input.group() : "");
    if (!token.find()) {
      throw new UserError(
          "The sign-in page of the Human Mortality Database is not as Mort knows it.",
          "Try again later, or download the files in a browser and load those.");
    }
    String form =
        Map.of("Email", user, "Password", password, TOKEN, token.group(1)).entrySet().stream()
            .map(
                field ->
                    field.getKey()
                        + "="
                        + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
            .collect(Collectors.joining("&"));
    return send(request("/Account/Login")
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString(form)))
                .statusCode()
            / 100
        == 3;
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(site + path));
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request) {
    CompletableFuture<HttpResponse<byte[]>> answer =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      for (long waited = 0;
          waited < PATIENCE.toMillis() && !cancelled.getAsBoolean();
          waited += 100) {
        HttpResponse<byte[]> response =
            answer.copy().completeOnTimeout(null, 100, TimeUnit.MILLISECONDS).join();
        if (response != null && response.statusCode() == PROXY_LOGIN) {
          throw new UserError(proxyName() + " asks for a login, which Mort cannot give.", BY_HAND);
        }
        if (response != null) {
          return response;
        }
      }
    } catch (CompletionException failed) {
      throw explain(failed);
    } finally {
      answer.cancel(true);
    }
    throw cancelled.getAsBoolean() ? new CancelledException() : unreachable();
  }

  private UserError explain(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
      return new UserError(
          "Java does not trust the certificate of "
              + site
              + ", so no login was sent; most often a company's network or a virus scanner"
              + " intercepts TLS with one of its own.",
          "If that is so, set JAVA_OPTS to -Djavax.net.ssl.trustStoreType=Windows-ROOT on Windows,"
              + " or to -Djavax.net.ssl.trustStore=FILE with your company's certificates. Or"
              + " download the files in a browser and load those.");
    }
    Matcher tunnel = TUNNEL.matcher(causes.toString());
    if (tunnel.find()) {
      return new UserError(
          "%s refused the connection to %s (status %s)."
              .formatted(proxyName(), site, tunnel.group(1)),
          BY_HAND);
    }
    if (causes.stream().anyMatch(SSLException.class::isInstance)) {
      return new UserError(
          "No secure connection to "
              + site
              + " could be made; a firewall or a proxy may have broken it off.",
          BY_HAND);
    }
    return unreachable();
  }

  private String proxyName() {
    return proxy == null ? "A proxy" : "The proxy " + proxy.getHostString() + ":" + proxy.getPort();
  }

  private UserError unreachable() {
    if (proxy != null) {
      return new UserError(
          proxyName() + " gave no answer from " + site + ".",
          "Check the network, and the proxy in HTTPS_PROXY, JAVA_OPTS or the system's settings.");
    }
    return new UserError(
        "The Human Mortality Database at " + site + " did not answer.",
        "Check the network. If it needs a proxy, set HTTPS_PROXY to http://name:port.");
  }
}
