package org.mortlang.internal.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;

/** A host whose files are those of this machine. */
public abstract class DiskHost implements Host {
  /** Each folder is searched for old drafts only once, as it may hold very many files. */
  private final Set<Path> swept = ConcurrentHashMap.newKeySet();

  /** The files that are being edited, by the thread that edits each. */
  private final Map<Thread, FileWrite> editing = new ConcurrentHashMap<>();

  private @Nullable HmdClient hmd;

  /** The variables that hold the login for downloads, and the folder of their copies. */
  protected Map<String, String> environment() {
    return System.getenv();
  }

  @Override
  public byte[] download(String country, String file, boolean refresh) {
    String caches =
        environment()
            .getOrDefault(
                "XDG_CACHE_HOME", Path.of(System.getProperty("user.home"), ".cache").toString());
    Path copy =
        Path.of(
            environment().getOrDefault("MORT_CACHE", Path.of(caches, "mort").toString()),
            "hmd",
            country,
            file);
    if (!refresh && exists(copy)) {
      return read(copy);
    }
    if (hmd == null) {
      hmd = new HmdClient(environment(), this::isCancelled);
    }
    byte[] content = hmd.fetch(country, file);
    replace(copy, content);
    return content;
  }

  @Override
  public byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new UserError(file + " is a folder, not a file.", "Name a file inside it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Limits.content(file, Files.size(file), in);
    } catch (NoSuchFileException e) {
      throw MissingFileDiagnosis.error(file);
    } catch (IOException e) {
      throw new UserError(
          file + " cannot be read: " + reason(e) + ".",
          "Check that you may read it, and that no other program has locked it.");
    }
  }

  @Override
  public boolean exists(Path file) {
    return Files.isRegularFile(file);
  }

  @Override
  public boolean hasHardLinks(Path file) {
    try {
      return exists(file) && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
      return false;
    }
  }

  @Override
  public void exclusively(Path file, Runnable edit) {
    try (FileWrite write = FileWrite.beginAlone(file, this::checkCancelled)) {
      editing.put(Thread.currentThread(), write);
      edit.run();
    } catch (IOException e) {
      throw unwritten(file, e);
    } finally {
      editing.remove(Thread.currentThread());
    }
  }

  @Override
  public void replace(Path file, byte[] content) {
    FileWrite edit = editing.get(Thread.currentThread());
    try {
      if (edit != null) {
        edit.finish(content);
        return;
      }
      try (FileWrite write = FileWrite.begin(file)) {
        if (swept.add(write.folder())) {
          FileClaim.sweep(write.folder());
        }
        write.finish(content);
      }
    } catch (IOException e) {
      throw unwritten(file, e);
    }
  }

  private static UserError unwritten(Path file, IOException e) {
    return new UserError(
        file + " cannot be written: " + reason(e) + ".",
        "Nothing was changed; close the file if it is open in Excel, or write to another place.");
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "access is denied";
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return reason == null || reason.isEmpty()
        ? "a file stands where a folder should be"
        : (Character.toLowerCase(reason.charAt(0)) + reason.substring(1))
            .replaceAll("[.\\s]+$", "");
  }
}
