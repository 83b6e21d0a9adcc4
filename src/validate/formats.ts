// The formats that take more than a pattern. Dates and times are those of RFC 3339.

export function isDate(data: unknown): boolean {
  if (typeof data !== "string") return true;
  const [, year = 0, month = 0, day = 0] = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(data) ?? []).map(Number);
  // The calendar repeats every 400 years, and Date takes the years below 100 for the 1900s.
  const lastDay = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  return month >= 1 && month <= 12 && day >= 1 && day <= lastDay;
}

export function isTime(data: unknown): boolean {
  if (typeof data !== "string") return true;
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(data);
  if (match?.[3] !== "60") return match !== null;
  // A leap second can only end a day in UTC.
  const [, hour, minute, , sign, offsetHour = 0, offsetMinute = 0] = match;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === "-" ? -1 : 1);
  return (Number(hour) * 60 + Number(minute) - offset + 1) % 1440 === 0;
}

export function isDateTime(data: unknown): boolean {
  return typeof data !== "string" || (isDate(data.slice(0, 10)) && /^.{10}t/i.test(data) && isTime(data.slice(11)));
}

export function isRegex(data: unknown): boolean {
  try {
    return typeof data !== "string" || Boolean(new RegExp(data, "u"));
  } catch {
    return false;
  }
}

/** `reference` matches the URI references; a URI is one that has a scheme. */
export function isUri(data: unknown, reference: RegExp): boolean {
  return matches(data, /^[a-z][a-z\d+.-]*:/i) && matches(data, reference);
}

export function matches(data: unknown, pattern: RegExp): boolean {
  return typeof data !== "string" || pattern.test(data);
}
