package org.mortlang.internal.valuation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.UserError;

/**
 * A member and perhaps a spouse, whose lives are independent. The state is "member" while the
 * member lives, and then "spouse" while the spouse does.
 */
public final class Couple implements RiskModel {
  static final String SPOUSE = "spouse";
  private static final List<String> STATES = List.of("member", SPOUSE);
  private static final long MEMBER_ALIVE = 1;
  private static final long WIDOWED = 2;

  private final Status member;
  private final Status spouse;
  private final Status reversion;
  private final Status either;

  public Couple(Basis member, Basis spouse) {
    this.member = Status.of(member);
    this.spouse = Status.of(spouse);
    this.reversion = new Status(Status.Kind.REVERSIONARY, List.of(member, spouse));
    this.either = new Status(Status.Kind.LAST_SURVIVOR, List.of(member, spouse));
  }

  @Override
  public List<Basis> bases() {
    return either.bases();
  }

  @Override
  public boolean hasTwoLives() {
    return true;
  }

  @Override
  public int state(String name) {
    return StateNames.number(name, STATES, "state");
  }

  @Override
  public long annuityStates(List<String> names) {
    return premiumStates(names, 0);
  }

  @Override
  public long premiumStates(List<String> names, int start) {
    return names.isEmpty() ? 1L << start : StateNames.set(names, STATES, "state");
  }

  @Override
  public long claimStates(List<String> names) {
    if (!names.stream().allMatch(StateNames::isDeath)) {
      throw new UserError(
          "On a couple, an insurance pays on the member's death, and has no other `cause`.",
          "Leave out `cause`, or value it on joint(…), last_survivor(…) or the spouse's basis.");
    }
    return MEMBER_ALIVE;
  }

  @Override
  public @Nullable Contingency contingency(Insured insured, long states) {
    Life second = insured.second();
    if (insured.state() != 0) {
      if (second == null) {
        throw new UserError(
            "The `state` is \"spouse\", but `second_age` is empty.",
            "Give the spouse's age, or correct the state.");
      }
      return (states & WIDOWED) == 0 ? null : new Contingency.OnLives(spouse, second, null);
    }
    if (second == null || states == MEMBER_ALIVE) {
      return states == WIDOWED ? null : new Contingency.OnLives(member, insured.first(), null);
    }
    return new Contingency.OnLives(states == WIDOWED ? reversion : either, insured.first(), second);
  }

  @Override
  public String description() {
    return "a member on "
        + bases().get(0).description()
        + " with a spouse on "
        + bases().get(1).description();
  }
}
