package org.mortlang.internal.host;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** Finds the proxy for a site: in Java's properties, else the environment, else the system's. */
final class ProxyChoice {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:http://)?(?:[^/]*@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");
  private static final int HTTP_PORT = 80;
  private static final int LAST_PORT = 65_535;

  private ProxyChoice() {}

  /** Null for none, as always for plain HTTP, where a proxy could read the login. */
  static @Nullable InetSocketAddress of(URI site, Map<String, String> environment) {
    if (!"https".equals(site.getScheme())) {
      return null;
    }
    String named = variable(environment, "https_proxy");
    if (named.isEmpty() || System.getProperty("https.proxyHost") != null) {
      return javas(site);
    }
    if (isExempt(String.valueOf(site.getHost()), variable(environment, "no_proxy"))) {
      return null;
    }
    Matcher parts = ADDRESS.matcher(named);
    if (parts.matches()) {
      int port = parts.group(2) == null ? HTTP_PORT : Integer.parseInt(parts.group(2));
      if (port <= LAST_PORT) {
        return InetSocketAddress.createUnresolved(parts.group(1), port);
      }
    }
    // The value is not shown, since it may hold a password.
    throw new UserError(
        "HTTPS_PROXY is not the address of an HTTP proxy.",
        "Write it as http://name:port, or unset it.");
  }

  private static String variable(Map<String, String> environment, String name) {
    return environment
        .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
        .strip();
  }

  private static boolean isExempt(String host, String exemptions) {
    String dotted = "." + host.toLowerCase(Locale.ROOT);
    return Stream.of(exemptions.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .anyMatch(
            each -> each.equals("*") || dotted.endsWith("." + each.replaceFirst("^\\*?\\.", "")));
  }

  private static @Nullable InetSocketAddress javas(URI site) {
    return Stream.ofNullable(ProxySelector.getDefault())
        .flatMap(selector -> selector.select(site).stream().limit(1))
        .filter(proxy -> proxy.type() == Proxy.Type.HTTP)
        .map(proxy -> (InetSocketAddress) proxy.address())
        .findFirst()
        .orElse(null);
  }
}
