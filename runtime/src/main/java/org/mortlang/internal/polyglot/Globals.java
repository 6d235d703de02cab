package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** The top-level names, as {@code getBindings("mort")} gives them. */
@ExportLibrary(InteropLibrary.class)
final class Globals implements TruffleObject {
  private final MortContext context;

  Globals(MortContext context) {
    this.context = context;
  }

  @ExportMessage(name = "isScope")
  @ExportMessage(name = "hasMembers")
  @ExportMessage(name = "hasLanguage")
  boolean always() {
    return true;
  }

  @ExportMessage
  Class<? extends TruffleLanguage<?>> getLanguage() {
    return MortLanguage.class;
  }

  @ExportMessage
  Object toDisplayString(boolean allowSideEffects) {
    return "the top-level names";
  }

  @ExportMessage
  @TruffleBoundary
  Object getMembers(boolean includeInternal) {
    return GuestValue.names(context.values().keySet(), context);
  }

  @ExportMessage(name = "isMemberReadable")
  @ExportMessage(name = "isMemberModifiable")
  @ExportMessage(name = "isMemberRemovable")
  @TruffleBoundary
  boolean isBound(String name) {
    return context.values().containsKey(name);
  }

  @ExportMessage
  boolean isMemberInsertable(String name) {
    return !isBound(name);
  }

  @ExportMessage
  @TruffleBoundary
  Object readMember(String name) throws UnknownIdentifierException {
    Object value = context.values().get(name);
    if (value == null) {
      throw UnknownIdentifierException.create(name);
    }
    return context.toGuest(value);
  }

  @ExportMessage
  @TruffleBoundary
  void writeMember(String name, Object value) {
    context.bind(name, value);
  }

  @ExportMessage
  @TruffleBoundary
  void removeMember(String name) throws UnknownIdentifierException {
    if (!isBound(name)) {
      throw UnknownIdentifierException.create(name);
    }
    context.unbind(name);
  }
}
