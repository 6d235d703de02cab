package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleSafepoint;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.render.Terminal;

/** A Polyglot context as a host: its file system, its streams and its cancellation. */
final class ContextHost implements Host {
  private final TruffleLanguage.Env env;
  private volatile @Nullable Thread entered;
  private volatile boolean oneThread;
  private @Nullable String stateBeforeEdit;

  ContextHost(TruffleLanguage.Env env) {
    this.env = env;
    this.oneThread = !env.isCreateThreadAllowed();
  }

  void enter() {
    entered = Thread.currentThread();
  }

  void keepToOneThread() {
    oneThread = true;
  }

  /** Throws Truffle's own error if the context was cancelled or interrupted. */
  void poll() {
    if (Thread.currentThread().equals(entered)) {
      TruffleSafepoint.poll(null);
    }
  }

  @Override
  public boolean isCancelled() {
    poll();
    return Thread.currentThread().isInterrupted();
  }

  @Override
  public int threads() {
    return oneThread ? 1 : Runtime.getRuntime().availableProcessors();
  }

  private TruffleFile open(Path file) {
    if (!env.isFileIOAllowed()) {
      throw new SecurityException();
    }
    return env.getPublicTruffleFile(file.toString());
  }

  @Override
  public byte[] read(Path file) {
    try (InputStream in = open(file).newInputStream()) {
      return Limits.content(file, open(file).size(), in);
    } catch (IOException | SecurityException | UnsupportedOperationException e) {
      throw failed("read", file, e);
    }
  }

  @Override
  public boolean exists(Path file) {
    try {
      return open(file).isRegularFile();
    } catch (SecurityException e) {
      return false;
    }
  }

  /**
   * A context's file system has no locks, so another program's change is detected, not prevented.
   */
  @Override
  public void exclusively(Path file, Runnable edit) {
    synchronized (ContextHost.class) {
      stateBeforeEdit = state(file);
      try {
        edit.run();
      } finally {
        stateBeforeEdit = null;
      }
    }
  }

  private String state(Path file) {
    try {
      return open(file).getLastModifiedTime() + " " + open(file).size();
    } catch (IOException | SecurityException | UnsupportedOperationException absent) {
      return "";
    }
  }

  /** Writes beside the file and then renames, which either happens whole or not at all. */
  @Override
  public void replace(Path file, byte[] content) {
    try {
      TruffleFile target = open(file).getAbsoluteFile();
      target.getParent().createDirectories();
      TruffleFile draft = target.resolveSibling(".mort-" + UUID.randomUUID() + ".tmp");
      try {
        if (target.isRegularFile()) {
          createLike(target, draft);
        }
        try (OutputStream out = draft.newOutputStream()) {
          out.write(content);
        }
        if (stateBeforeEdit != null && !stateBeforeEdit.equals(state(file))) {
          throw new IOException("another program changed it meanwhile.");
        }
        draft.move(target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        if (draft.exists()) {
          draft.delete();
        }
      }
    } catch (IOException | SecurityException | UnsupportedOperationException e) {
      throw failed("write", file, e);
    }
  }

  /** Creates the draft as private, then gives it the target's group, rights and owner if it can. */
  private static void createLike(TruffleFile target, TruffleFile draft) {
    try {
      Set<PosixFilePermission> permissions = target.getPosixPermissions();
      draft.createFile(
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      draft.setAttribute(TruffleFile.UNIX_GROUP, target.getGroup());
      draft.setPosixPermissions(permissions);
      draft.setAttribute(TruffleFile.UNIX_OWNER, target.getOwner());
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException asFarAsItGoes) {
      // Not every file system has such rights, and not every user may set them.
    }
  }

  private static UserError failed(String verb, Path file, Exception e) {
    if (e instanceof NoSuchFileException) {
      return new UserError(
          "There is no file " + file + ".", "Relative paths start at the script's folder.");
    }
    return e instanceof IOException
        ? new UserError(
            "The script could not " + verb + " " + file + ".", "The system says: " + e.getMessage())
        : new UserError(
            "The script is not allowed to " + verb + " " + file + ".",
            "The host grants files with Context.Builder.allowIO.");
  }

  @Override
  public void print(String line) {
    println(env.out(), line);
  }

  @Override
  public void warn(String message, String place) {
    println(env.err(), "warning: " + message);
  }

  private static void println(OutputStream stream, String line) {
    new PrintWriter(stream, true, StandardCharsets.UTF_8).println(Terminal.printable(line));
  }
}
