package org.mortlang.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.internal.cli.Main;

/** A master and two workers on loopback, one of which dies mid-run. `.ci/full cluster` runs it. */
@Timeout(900)
class ClusterCheck {
  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  private Process start(String log, String main, String... arguments) throws IOException {
    started.add(
        Processes.java(main, arguments).redirectError(folder.resolve(log).toFile()).start());
    return started.get(started.size() - 1);
  }

  private void await(String log, String words) throws Exception {
    while (!Files.readString(folder.resolve(log)).contains(words)) {
      assertThat(started).as(Files.readString(folder.resolve(log))).allMatch(Process::isAlive);
      Thread.sleep(100);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> executors = process.descendants().toList();
    process.destroyForcibly();
    executors.forEach(ProcessHandle::destroyForcibly);
  }

  @AfterEach
  void stop() {
    started.forEach(ClusterCheck::kill);
  }

  @Test
  void losingAWorkerChangesNoNumber() throws Exception {
    Files.createDirectories(Processes.TARGET.resolve("home"));
    Files.writeString(Processes.TARGET.resolve("home/RELEASE"), "");
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    String master = "spark://127.0.0.1:" + port;
    Path settings =
        Files.writeString(folder.resolve("spark.conf"), "spark.master.rest.enabled false\n");
    start(
        "master",
        "org.apache.spark.deploy.master.Master",
        "--host",
        "127.0.0.1",
        "--port",
        port,
        "--webui-port",
        "0",
        "--properties-file",
        settings.toString());
    await("master", "ALIVE");
    for (String worker : List.of("a", "b")) {
      start(
          worker,
          "org.apache.spark.deploy.worker.Worker",
          "--host",
          "127.0.0.1",
          "--webui-port",
          "0",
          "--cores",
          "1",
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve("work-" + worker).toString(),
          master);
      await(worker, "Successfully registered");
    }
    String[] job = {
      Path.of("src/test/resources/everything.mort").toString(), "--json", "--set", "paths=200_000"
    };
    Process driver =
        start(
            "driver",
            Processes.SUBMIT,
            Stream.concat(
                    Stream.of(
                        "--master",
                        master,
                        "--conf",
                        "spark.ui.enabled=false",
                        "--conf",
                        "spark.driver.host=127.0.0.1",
                        "--conf",
                        "spark.cores.max=2",
                        "--conf",
                        "spark.scheduler.minRegisteredResourcesRatio=1",
                        Processes.JAR),
                    Stream.of(job))
                .toArray(String[]::new));
    await("driver", "Finished task");
    kill(started.get(1));
    JsonObject spread = Processes.json(driver);
    assertThat(Files.readString(folder.resolve("driver")))
        .as("a second attempt at the dead worker's task")
        .containsPattern("Starting task \\d+\\.1 ");
    assertThat(spread)
        .isEqualTo(
            Processes.json(
                start(
                    "alone",
                    Main.class.getName(),
                    Stream.concat(Stream.of("run"), Stream.of(job)).toArray(String[]::new))));
  }
}
