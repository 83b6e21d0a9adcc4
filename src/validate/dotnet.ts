import type { DateTimeOffset, Timestamp } from "../values.js";

// The ranges of .NET's types, beyond which its readers throw or round. Each takes a value of the right type.

/** `decimal` has 96 bits for its digits, and at most 28 of them after the point. */
export function isDotnetDecimal(value: string): boolean {
  const [whole = "", fraction = ""] = value.replace("-", "").split(".");
  if (/[1-9]/.test(fraction.slice(28))) return false;
  const digits = (whole + fraction.slice(0, 28).replace(/0+$/, "")).replace(/^0+/, "");
  return digits.length < 29 || (digits.length === 29 && digits <= "79228162514264337593543950335");
}

/** The years 1 to 9999, both in UTC and on the clock of an offset. */
export function isDotnetTime(value: Date | Timestamp | DateTimeOffset): boolean {
  const seconds = "seconds" in value ? Number(value.seconds) : Math.floor(value.getTime() / 1000);
  const onClock = seconds + ("offsetMinutes" in value ? value.offsetMinutes * 60 : 0);
  return Math.min(seconds, onClock) >= -62_135_596_800 && Math.max(seconds, onClock) <= 253_402_300_799;
}
