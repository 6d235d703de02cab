package org.mortlang.internal.kind;

import org.mortlang.internal.core.MortException;
import org.mortlang.internal.valuation.Contract;
import org.mortlang.internal.valuation.PerPolicy;

/** Payments that depend on survival. Contracts add to one another, and scale by numbers. */
final class ContractKind extends RecipeKind<Contract> {
  ContractKind() {
    super("contract", Contract.class);
  }

  @Override
  String inline(Contract contract) {
    return contract.description();
  }

  @Override
  String phrase(Contract contract) {
    return contract.money() ? "a contract" : "a life expectancy";
  }

  @Override
  Contract negate(Contract contract) {
    return contract.times(PerPolicy.of("factor", -1));
  }

  @Override
  Contract binary(String operator, Object left, Object right) {
    if (left instanceof Contract one && right instanceof Contract other) {
      return switch (operator) {
        case "+" -> one.plus(other);
        case "-" -> one.plus(negate(other));
        default -> throw cannotCombine(operator, left, right);
      };
    }
    Object factor = left instanceof Contract ? right : left;
    if (operator.equals("/") && left instanceof Contract) {
      factor = Elementwise.operator("/", (x, y) -> x / y, false).apply(1.0, factor);
    } else if (!operator.equals("*")) {
      throw cannotCombine(operator, left, right);
    }
    PerPolicy numbers = PolicyNumbers.of(factor, "factor", "a number", number -> true);
    if (numbers == null) {
      throw cannotCombine(operator, left, right);
    }
    return ((Contract) (left instanceof Contract ? left : right)).times(numbers);
  }

  private static MortException cannotCombine(String operator, Object left, Object right) {
    return new MortException(
        "`%s` cannot combine %s with %s."
            .formatted(operator, Kinds.phrase(left), Kinds.phrase(right)),
        "Contracts add to contracts, and multiply by numbers; to work with a value, put `value …`"
            + " in parentheses.");
  }
}
