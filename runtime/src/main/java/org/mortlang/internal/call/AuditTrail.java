package org.mortlang.internal.call;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.mortlang.internal.core.Resources;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.Audit;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Span;

/** What an auditor needs to know of a run so far. Any thread may add to it. */
public final class AuditTrail {
  private final Instant start = Instant.now();
  private final Map<String, String> scripts = new LinkedHashMap<>();
  private final Map<String, Supplier<String>> parameters = new LinkedHashMap<>();
  private final Set<String> seeds = new LinkedHashSet<>();
  private final Map<String, String> inputs = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A copy for a later run to add to. */
  synchronized AuditTrail continued() {
    AuditTrail next = new AuditTrail();
    next.scripts.putAll(scripts);
    next.parameters.putAll(parameters);
    next.seeds.addAll(seeds);
    next.inputs.putAll(inputs);
    next.warnings.addAll(warnings);
    return next;
  }

  public synchronized void noteScript(Source source) {
    scripts.put(ScriptPaths.lastName(source), source.text());
  }

  public synchronized void noteParameter(String name, Supplier<String> value) {
    parameters.put(name, value);
  }

  synchronized void noteSeed(Seed seed, String count, Span span) {
    seeds.add(
        "%s, %s (%s, line %s)"
            .formatted(
                Words.capitalised(seed.toString()),
                count,
                ScriptPaths.lastName(span.source()),
                span.line()));
  }

  synchronized void noteWarning(String message) {
    warnings.add(message);
  }

  /** Notes a file with its fingerprint, and hands its content on. */
  public synchronized byte[] noteInput(String path, byte[] content) {
    String fingerprint = sha256(content);
    String name = path;
    for (int again = 2; !inputs.getOrDefault(name, fingerprint).equals(fingerprint); again++) {
      name = path + " (" + again + ")";
    }
    inputs.put(name, fingerprint);
    return content;
  }

  private static String sha256(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  public int thisYear() {
    return start.atZone(ZoneOffset.UTC).getYear();
  }

  public synchronized Audit audit() {
    Map<String, String> given = new LinkedHashMap<>();
    parameters.forEach((name, value) -> given.put(name, value.get()));
    return new Audit(
        Resources.version(),
        start,
        new LinkedHashMap<>(scripts),
        given,
        List.copyOf(seeds),
        new LinkedHashMap<>(inputs),
        List.copyOf(warnings));
  }
}
