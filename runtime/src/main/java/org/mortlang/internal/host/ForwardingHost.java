package org.mortlang.internal.host;

import java.nio.file.Path;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.render.OutputFormat;

/** A host that leaves to another whatever it does not override. */
abstract class ForwardingHost implements Host {
  final Host behind;

  ForwardingHost(Host behind) {
    this.behind = behind;
  }

  @Override
  public byte[] read(Path file) {
    return behind.read(file);
  }

  @Override
  public boolean exists(Path file) {
    return behind.exists(file);
  }

  @Override
  public void replace(Path file, byte[] content) {
    behind.replace(file, content);
  }

  @Override
  public void exclusively(Path file, Runnable edit) {
    behind.exclusively(file, edit);
  }

  @Override
  public boolean hasHardLinks(Path file) {
    return behind.hasHardLinks(file);
  }

  @Override
  public byte[] download(String country, String file, boolean refresh) {
    return behind.download(country, file, refresh);
  }

  @Override
  public void print(String line) {
    behind.print(line);
  }

  @Override
  public void warn(String message, String place) {
    behind.warn(message, place);
  }

  @Override
  public void progress(String task, double share) {
    behind.progress(task, share);
  }

  @Override
  public void checkCancelled() {
    behind.checkCancelled();
  }

  @Override
  public int threads() {
    return behind.threads();
  }

  @Override
  public OutputFormat format(String file) {
    return behind.format(file);
  }

  @Override
  public Workers workers() {
    return behind.workers();
  }
}
