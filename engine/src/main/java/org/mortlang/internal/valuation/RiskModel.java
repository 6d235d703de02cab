package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;

/**
 * What a contract is valued on: the states that its lives can be in, and how they move between
 * them. States are numbered from 0, where lives usually start, and a set of them is the bits of a
 * long.
 */
public sealed interface RiskModel extends Serializable permits Status, Couple, StateModel {
  List<Basis> bases();

  boolean hasTwoLives();

  String description();

  /** The number of a state that lives may start in. */
  int state(String name);

  /** The states in which an annuity is paid, given the names in its `while`, if any. */
  long annuityStates(List<String> names);

  /** The same for premiums, of lives who start in a state. */
  long premiumStates(List<String> names, int start);

  /** The states on entry into which an insurance pays, given the names in its `cause`, if any. */
  long claimStates(List<String> names);

  /** What a payment in or on entry into these states depends on; null if it is never made. */
  @Nullable Contingency contingency(Insured insured, long states);
}
