import { fail, refuse } from "../support/failure.js";
import { isDate } from "../support/objects.js";
import { isDateTime } from "../validate/formats.js";
import type { Converter } from "../values.js";

/** The converter behind the setting `dateTime: "date"`. A Date keeps neither an offset nor parts of a millisecond. */
export const dateTimeAsDate: Converter<string, Date> = {
  read(text) {
    const date = new Date(isDateTime(text) ? text.toUpperCase() : Number.NaN);
    return Number.isNaN(date.getTime()) ? refuse('a time with an offset, such as "2024-05-01T12:30:00Z"', text) : date;
  },
  write(date) {
    if (!isDate(date) || Number.isNaN(date.getTime())) refuse("a valid Date", date);
    const text = date.toISOString();
    return /^\d/.test(text) ? text : fail("out_of_range", "the time is outside the years 0 to 9999");
  },
};
