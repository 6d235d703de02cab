package org.mortlang;

import java.util.List;
import java.util.stream.Collectors;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Resources;

/** Makes JSR 223 engines, which {@link javax.script.ScriptEngineManager} finds as "mort". */
public final class MortScriptEngineFactory implements ScriptEngineFactory {
  private final Mort mort;

  /** Makes engines that grant nothing, and have the default limits. */
  public MortScriptEngineFactory() {
    this(Mort.create());
  }

  /** Makes engines with these grants and limits. */
  public MortScriptEngineFactory(Mort mort) {
    this.mort = mort;
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new MortScriptEngine(this, mort);
  }

  @Override
  public String getEngineName() {
    return "Mort";
  }

  @Override
  public String getEngineVersion() {
    return Resources.version();
  }

  @Override
  public List<String> getExtensions() {
    return List.of("mort");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-mort");
  }

  @Override
  public List<String> getNames() {
    return List.of("mort", "Mort");
  }

  @Override
  public String getLanguageName() {
    return getEngineName();
  }

  @Override
  public String getLanguageVersion() {
    return getEngineVersion();
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.NAME -> getNames().get(0);
      case ScriptEngine.ENGINE, ScriptEngine.LANGUAGE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION, ScriptEngine.LANGUAGE_VERSION -> getEngineVersion();
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return object + "." + method + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return text.lines()
        .map(
            line ->
                "print \""
                    + line.replace("{", "{{").replace("}", "}}").replace("\"", "{'\"'}")
                    + "\"")
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", statements);
  }
}
