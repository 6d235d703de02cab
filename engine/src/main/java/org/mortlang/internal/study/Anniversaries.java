package org.mortlang.internal.study;

import java.time.LocalDate;

/**
 * The yearly returns of a day, such as birthdays, on an axis of years with fractions. The same date
 * lies at another fraction of a leap year, and 29 February returns on the 28th in other years.
 *
 * @param first the year of the day itself
 * @param common the fraction of a common year at which it returns
 * @param leap the fraction of a leap year
 */
record Anniversaries(int first, double common, double leap) {
  /** Times closer than this, a thirtieth of a second, are one moment. */
  static final double MOMENT = 1e-9;

  /** 29 February of a leap year, counted from 0. */
  private static final int LEAP_DAY = 59;

  /** Those of a time, which is either the start of a date or a plain number. */
  static Anniversaries of(double time, boolean dated) {
    int year = (int) Math.floor(time);
    if (!dated) {
      return new Anniversaries(year, time - year, time - year);
    }
    boolean leap = isLeap(year);
    int day = (int) Math.rint((time - year) * (leap ? 366 : 365));
    int shift = day >= LEAP_DAY ? 1 : 0;
    return leap
        ? new Anniversaries(year, (day - shift) / 365.0, day / 366.0)
        : new Anniversaries(year, day / 365.0, (day + shift) / 366.0);
  }

  /** The start of a day. A day is 1/365 or 1/366 by its calendar year. */
  static double timeOf(LocalDate day) {
    return day.getYear() + (day.getDayOfYear() - 1.0) / day.lengthOfYear();
  }

  /** The day that a time lies in. */
  static LocalDate dayOf(double time) {
    int year = (int) Math.floor(time + MOMENT);
    return LocalDate.ofYearDay(year, 1)
        .plusDays((long) ((time + MOMENT - year) * (isLeap(year) ? 366 : 365)));
  }

  private static boolean isLeap(int year) {
    return (year & 3) == 0 && (year % 100 != 0 || year % 400 == 0);
  }

  /** The fraction of a calendar year at which the day returns. */
  double within(int year) {
    return isLeap(year) ? leap : common;
  }

  /** When so many years are complete. */
  double at(int years) {
    return first + years + within(first + years);
  }

  /** The years that are complete at a time, such as the age last birthday. */
  int complete(double time) {
    int years = (int) Math.floor(time + MOMENT) - first;
    return at(years) <= time + MOMENT ? years : years - 1;
  }

  /** The same just before that time, so that an anniversary belongs to the year that it ends. */
  int completeBefore(double time) {
    return complete(time - 2 * MOMENT);
  }

  /** The complete years, plus the share of the next that has passed. */
  double exact(double time) {
    int years = complete(time);
    double share = (time - at(years)) / (at(years + 1) - at(years));
    return share < MOMENT ? years : years + share;
  }
}
