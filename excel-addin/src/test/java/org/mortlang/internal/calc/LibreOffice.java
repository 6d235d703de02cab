package org.mortlang.internal.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.star.beans.PropertyValue;
import com.sun.star.bridge.XUnoUrlResolver;
import com.sun.star.comp.helper.Bootstrap;
import com.sun.star.connection.NoConnectException;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.uno.XComponentContext;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A headless LibreOffice with a profile of its own, into which the command has installed Mort. */
final class LibreOffice implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("mort.root")).normalize();

  final XComponentContext context;
  private final Path folder;
  private final Process process;

  LibreOffice(Path folder) throws Exception {
    this.folder = folder;
    boolean installed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> new File(place, "soffice").canExecute());
    assumeTrue(
        installed || System.getenv("MORT_REQUIRE_TOOLS") != null, "LibreOffice is not installed");
    assertThat(program("soffice", "--headless", "--terminate_after_init").start().waitFor())
        .isZero();
    assertThat(mort("addin", "calc")).contains("installed");
    int port;
    try (java.net.ServerSocket free =
        new java.net.ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String address = "socket,host=127.0.0.1,port=" + port + ",tcpNoDelay=1;urp;";
    process =
        program("soffice", "--headless", "--norestore", "--accept=" + address)
            .redirectOutput(new File("target/libreoffice.log"))
            .start();
    context = connect("uno:" + address + "StarOffice.ComponentContext");
  }

  private ProcessBuilder program(String... command) {
    ProcessBuilder program = new ProcessBuilder(command).redirectErrorStream(true);
    program.environment().put("UserInstallation", folder.resolve("profile").toUri().toString());
    // Root installs for everyone, which is kept here too.
    program
        .environment()
        .put("UNO_SHARED_PACKAGES_CACHE", folder.resolve("shared").toUri().toString());
    return program;
  }

  String mort(String... arguments) throws IOException, InterruptedException {
    Process mort =
        program(
                Stream.concat(Stream.of(ROOT.resolve("mort").toString()), Stream.of(arguments))
                    .toArray(String[]::new))
            .start();
    String said = new String(mort.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(mort.waitFor()).as(said).isZero();
    return said;
  }

  private XComponentContext connect(String address) throws Exception {
    XUnoUrlResolver resolver =
        Uno.make(
            XUnoUrlResolver.class,
            "bridge.UnoUrlResolver",
            Bootstrap.createInitialComponentContext((Map<String, Object>) null));
    while (true) {
      try {
        return Uno.as(XComponentContext.class, resolver.resolve(address));
      } catch (NoConnectException starting) {
        assertThat(process.isAlive()).isTrue();
        Thread.sleep(200);
      }
    }
  }

  XSpreadsheetDocument open(String address) throws Exception {
    return Uno.as(
        XSpreadsheetDocument.class,
        Uno.make(XComponentLoader.class, "frame.Desktop", context)
            .loadComponentFromURL(address, "_blank", 0, new PropertyValue[0]));
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
