package org.mortlang.internal.office;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.addin.Answer;
import org.mortlang.internal.addin.Calculator;
import org.mortlang.internal.addin.CellFunction;
import org.mortlang.internal.addin.CellRange;
import org.mortlang.internal.addin.DoubtfulZero;
import org.mortlang.internal.core.UserError;

/** Answers many formulas at once. */
final class Batches {
  private final Calculator calculator = new Calculator();

  /**
   * A request.
   *
   * @param ranges each distinct argument once
   */
  private record Batch(@Nullable List<Object> ranges, @Nullable List<Call> calls) {}

  /**
   * One formula.
   *
   * @param arguments as positions among the ranges
   * @param doubtful the arguments with a 0 that the pane could not look up
   * @param formula its text, if there are such
   */
  private record Call(
      @Nullable CellFunction name,
      int @Nullable [] arguments,
      @Nullable List<Integer> doubtful,
      @Nullable String formula) {
    Stream<String> warnings() {
      return Stream.ofNullable(doubtful)
          .flatMap(List::stream)
          .map(position -> new DoubtfulZero(requireNonNull(name), position))
          .filter(zero -> formula == null || !zero.isCertainIn(formula))
          .map(DoubtfulZero::warning);
    }
  }

  List<Answer> calculate(String json) {
    try {
      Batch batch = requireNonNull(Catalogue.JSON.fromJson(json, Batch.class));
      List<CellRange> ranges = requireNonNull(batch.ranges).stream().map(CellRange::of).toList();
      List<Answer> answers = new ArrayList<>();
      for (Call call : requireNonNull(batch.calls)) {
        List<CellRange> arguments =
            Arrays.stream(requireNonNull(call.arguments)).mapToObj(ranges::get).toList();
        Answer answer = calculator.calculate(requireNonNull(call.name), () -> arguments);
        List<String> warnings = Stream.concat(call.warnings(), answer.warnings().stream()).toList();
        answers.add(new Answer(answer.cells(), answer.error(), warnings));
      }
      return answers;
    } catch (JsonParseException | NullPointerException | IndexOutOfBoundsException e) {
      throw new UserError("This is no batch of formulas.", "Reload the pane.");
    }
  }
}
