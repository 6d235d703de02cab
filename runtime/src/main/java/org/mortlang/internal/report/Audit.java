package org.mortlang.internal.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What it takes to repeat a run.
 *
 * @param scripts the text of the script and of each import, by name
 * @param parameters each parameter's value, as a script would write it
 * @param seeds each simulation in words
 * @param inputs each input's SHA-256, by its name
 */
public record Audit(
    String version,
    Instant time,
    Map<String, String> scripts,
    Map<String, String> parameters,
    List<String> seeds,
    Map<String, String> inputs,
    List<String> warnings) {}
