// The Gregorian calendar by arithmetic, which is several times as fast as a Date. Years are counted from March, so that
// a leap day is the last day of its year.

const daysFromYearZeroTo1970 = 719_468;

function daysBeforeYear(year: number): number {
  return year * 365 + (year >> 2) - Math.floor(year / 100) + Math.floor(year / 400);
}

/** The months from March on have 31, 30, 31, 30 and 31 days, and then the same again. */
function daysBeforeMonth(monthFromMarch: number): number {
  return ((153 * monthFromMarch + 2) / 5) | 0;
}

/** The days since 1970 of a date. `month` may be 13, for the next January. */
export function daysOf(year: number, month: number, day: number): number {
  const before =
    month < 3
      ? daysBeforeYear(year - 1) + daysBeforeMonth(month + 9)
      : daysBeforeYear(year) + daysBeforeMonth(month - 3);
  return before + day - 1 - daysFromYearZeroTo1970;
}

export function dateOf(daysSince1970: number): { year: number; month: number; day: number } {
  const days = daysSince1970 + daysFromYearZeroTo1970;
  let year = ((days + 2) / 365.2425) | 0;
  if (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const month = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysBeforeMonth(month) + 1;
  return month < 10 ? { year, month: month + 3, day } : { year: year + 1, month: month - 9, day };
}
