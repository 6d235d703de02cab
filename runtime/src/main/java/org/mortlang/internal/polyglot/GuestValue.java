package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.mortlang.internal.call.Invocable;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;

/** A value as other languages see it: lists are arrays, fields are members, and missing is null. */
@ExportLibrary(InteropLibrary.class)
final class GuestValue implements TruffleObject {
  final Object value;
  private final MortContext context;

  GuestValue(Object value, MortContext context) {
    this.value = value;
    this.context = context;
  }

  static GuestValue names(Collection<String> names, MortContext context) {
    return new GuestValue(ListValue.of(List.copyOf(names)), context);
  }

  @ExportMessage
  boolean isNull() {
    return value instanceof Missing;
  }

  @ExportMessage
  @TruffleBoundary
  boolean hasArrayElements() {
    return Kinds.elements(value) != null;
  }

  @ExportMessage
  @TruffleBoundary
  long getArraySize() throws UnsupportedMessageException {
    return elements().size();
  }

  @ExportMessage
  @TruffleBoundary
  boolean isArrayElementReadable(long index) {
    List<Object> elements = Kinds.elements(value);
    return elements != null && index >= 0 && index < elements.size();
  }

  @ExportMessage
  @TruffleBoundary
  Object readArrayElement(long index)
      throws UnsupportedMessageException, InvalidArrayIndexException {
    List<Object> elements = elements();
    if (index < 0 || index >= elements.size()) {
      throw InvalidArrayIndexException.create(index);
    }
    return context.toGuest(elements.get((int) index));
  }

  private List<Object> elements() throws UnsupportedMessageException {
    List<Object> elements = Kinds.elements(value);
    if (elements == null) {
      throw UnsupportedMessageException.create();
    }
    return elements;
  }

  @ExportMessage
  @TruffleBoundary
  boolean hasMembers() {
    return value instanceof RecordValue || !Kinds.fields(value).isEmpty();
  }

  @ExportMessage
  @TruffleBoundary
  Object getMembers(boolean includeInternal) throws UnsupportedMessageException {
    if (!hasMembers()) {
      throw UnsupportedMessageException.create();
    }
    return names(Kinds.fields(value).keySet(), context);
  }

  @ExportMessage
  @TruffleBoundary
  boolean isMemberReadable(String name) {
    return Kinds.fields(value).containsKey(name);
  }

  @ExportMessage
  @TruffleBoundary
  Object readMember(String name) throws UnsupportedMessageException, UnknownIdentifierException {
    if (!hasMembers()) {
      throw UnsupportedMessageException.create();
    }
    Supplier<Object> member = Kinds.fields(value).get(name);
    if (member == null) {
      throw UnknownIdentifierException.create(name);
    }
    return context.toGuest(context.enter(null, member));
  }

  @ExportMessage
  @TruffleBoundary
  boolean isMemberInvocable(String name) {
    return value instanceof RecordValue record && record.values().get(name) instanceof Invocable;
  }

  @ExportMessage
  @TruffleBoundary
  Object invokeMember(String name, Object[] arguments)
      throws UnsupportedMessageException, UnknownIdentifierException {
    if (readMember(name) instanceof GuestValue function) {
      return function.execute(arguments);
    }
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  boolean isExecutable() {
    return value instanceof Invocable;
  }

  @ExportMessage
  @TruffleBoundary
  Object execute(Object[] arguments) throws UnsupportedMessageException {
    if (!isExecutable()) {
      throw UnsupportedMessageException.create();
    }
    return context.call(value, arguments);
  }

  @ExportMessage
  boolean hasLanguage() {
    return true;
  }

  @ExportMessage
  Class<? extends TruffleLanguage<?>> getLanguage() {
    return MortLanguage.class;
  }

  @ExportMessage
  @TruffleBoundary
  Object toDisplayString(boolean allowSideEffects) {
    return Kinds.inline(value);
  }
}
