package org.mortlang.internal.interpreter;

import org.mortlang.internal.core.UserError;

/** A value given for a parameter from outside the script that the script cannot take. */
public final class SettingException extends UserError {
  SettingException(String sentence, String hint) {
    super(sentence, hint);
  }
}
