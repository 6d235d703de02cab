package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A cover of 1 on some lives. Policies that differ only in their amounts share their claims, and
 * each claim is valued once.
 *
 * @param premiums if there are any, the claim stands for the premium that pays for the cover
 * @param at unless NaN, it stands for the reserve at this duration
 */
public record Claim(Insured insured, Cover cover, @Nullable Cover premiums, double at)
    implements Serializable {}
