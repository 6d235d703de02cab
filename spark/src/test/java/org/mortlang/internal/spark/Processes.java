package org.mortlang.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts Spark's programs from its jars, as its scripts would. */
final class Processes {
  static final String SUBMIT = "org.apache.spark.deploy.SparkSubmit";
  static final Path TARGET = Path.of(System.getProperty("mort.target"));
  static final String JAR = TARGET.resolve("mort-spark.jar").toString();

  private Processes() {}

  /** Spark's programs see only Spark's jars, so that Mort's has to be whole. */
  static ProcessBuilder java(String main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-cp",
            main.startsWith("org.apache.spark")
                ? TARGET.resolve("home/jars") + File.separator + "*"
                : System.getProperty("java.class.path"),
            main));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command);
    process
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                TARGET.resolve("home").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    return process;
  }

  static JsonObject json(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    assertThat(out).startsWith("{");
    return JsonParser.parseString(out).getAsJsonObject();
  }
}
