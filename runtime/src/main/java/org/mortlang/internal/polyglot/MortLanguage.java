package org.mortlang.internal.polyglot;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionDescriptor;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;
import org.graalvm.options.OptionValues;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.interpreter.Program;

/** The language's registration, its options, and the one node that a script becomes. */
@TruffleLanguage.Registration(
    id = "mort",
    name = "Mort",
    defaultMimeType = MortLanguage.MIME_TYPE,
    characterMimeTypes = MortLanguage.MIME_TYPE,
    fileTypeDetectors = MortLanguage.Detector.class)
public final class MortLanguage extends TruffleLanguage<MortContext> {
  static final String MIME_TYPE = "text/x-mort";

  private static final ContextReference<MortContext> CONTEXT =
      ContextReference.create(MortLanguage.class);
  private static final OptionKey<Double> TIME =
      new OptionKey<>((double) requireNonNull(Quota.SANDBOX.time()).toSeconds());
  private static final OptionKey<Integer> PATHS = new OptionKey<>(Quota.SANDBOX.paths());
  private static final OptionKey<Integer> SIZE = new OptionKey<>(Quota.SANDBOX.size());
  private static final OptionKey<Integer> DEPTH = new OptionKey<>(Quota.SANDBOX.depth());
  private static final OptionKey<Long> OUTPUT = new OptionKey<>(Quota.SANDBOX.output());

  @Override
  protected OptionDescriptors getOptionDescriptors() {
    return OptionDescriptors.create(
        List.of(
            option(TIME, "TimeLimit", "The seconds that one evaluation or call may take."),
            option(PATHS, "PathLimit", "The most paths of one simulation."),
            option(SIZE, "SizeLimit", "The most numbers in one value."),
            option(DEPTH, "DepthLimit", "How deep functions may call one another."),
            option(OUTPUT, "OutputLimit", "The most bytes printed, warned and written.")));
  }

  private static OptionDescriptor option(OptionKey<?> key, String name, String help) {
    return OptionDescriptor.newBuilder(key, "mort." + name)
        .help(help)
        .category(OptionCategory.USER)
        .stability(OptionStability.STABLE)
        .build();
  }

  @Override
  protected MortContext createContext(Env env) {
    OptionValues options = env.getOptions();
    return new MortContext(
        env,
        new Quota(
            Duration.ofNanos((long) (options.get(TIME) * 1e9)),
            options.get(PATHS),
            options.get(SIZE),
            options.get(DEPTH),
            options.get(OUTPUT)));
  }

  @Override
  protected Object getScope(MortContext context) {
    return new Globals(context);
  }

  @Override
  protected CallTarget parse(ParsingRequest request) {
    Source source = request.getSource();
    var text =
        new org.mortlang.internal.syntax.Source(
            Objects.requireNonNullElse(source.getPath(), source.getName()),
            source.getCharacters().toString());
    try {
      Program.parse(text);
    } catch (UserError e) {
      throw new GuestError(e, true, source);
    }
    return new RootNode(this) {
      @Override
      public Object execute(VirtualFrame frame) {
        return CONTEXT.get(this).evaluate(text, source);
      }
    }.getCallTarget();
  }

  /** Knows a script by its file's ending. */
  public static final class Detector implements TruffleFile.FileTypeDetector {
    @Override
    public @Nullable String findMimeType(TruffleFile file) {
      return String.valueOf(file.getName()).endsWith(".mort") ? MIME_TYPE : null;
    }

    @Override
    public Charset findEncoding(TruffleFile file) {
      return StandardCharsets.UTF_8;
    }
  }
}
