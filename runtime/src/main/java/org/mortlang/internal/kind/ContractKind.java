package org.mortlang.internal.kind;

import org.mortlang.internal.core.UserError;
import org.mortlang.internal.valuation.Benefits;
import org.mortlang.internal.valuation.PerPolicy;

/** Payments that depend on survival. Contracts add to one another, and scale by numbers. */
final class ContractKind extends RecipeKind<Benefits> {
  ContractKind() {
    super("contract", Benefits.class);
  }

  @Override
  String inline(Benefits contract) {
    return contract.description();
  }

  @Override
  String phrase(Benefits contract) {
    return contract.money() ? "a contract" : "a life expectancy";
  }

  @Override
  Benefits negate(Benefits contract) {
    return contract.times(PerPolicy.of("factor", -1));
  }

  @Override
  Benefits binary(String operator, Object left, Object right) {
    if (left instanceof Benefits one && right instanceof Benefits other) {
      return switch (operator) {
        case "+" -> one.plus(other);
        case "-" -> one.plus(negate(other));
        default -> throw cannotCombine(operator, left, right);
      };
    }
    Object factor = left instanceof Benefits ? right : left;
    if (operator.equals("/") && left instanceof Benefits) {
      factor = Elementwise.operator("/", (x, y) -> x / y, false).apply(1.0, factor);
    } else if (!operator.equals("*")) {
      throw cannotCombine(operator, left, right);
    }
    PerPolicy numbers = PolicyNumbers.of(factor, "factor", "a number", number -> true);
    if (numbers == null) {
      throw cannotCombine(operator, left, right);
    }
    return ((Benefits) (left instanceof Benefits ? left : right)).times(numbers);
  }

  private static UserError cannotCombine(String operator, Object left, Object right) {
    return new UserError(
        "`%s` cannot combine %s with %s."
            .formatted(operator, Kinds.phrase(left), Kinds.phrase(right)),
        "Contracts add to contracts, and multiply by numbers; to work with a value, put `value …`"
            + " in parentheses.");
  }
}
