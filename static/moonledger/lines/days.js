// Reads a date as `DateField` does on the server: year first or day first, with dashes, slashes or dots.
import { western } from "./amounts.js";

const YEAR_FIRST = /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/;
const DAY_FIRST = /^(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})$/;
const DIRECTION_MARKS = /\p{Bidi_Control}/gu;

// Gives the date as 2026-10-31, or undefined if the text is none.
export function readDate(text) {
  const plain = western(text.replace(DIRECTION_MARKS, ""));
  const { year, month, day } = (YEAR_FIRST.exec(plain) ?? DAY_FIRST.exec(plain))?.groups ?? {};
  if (!year) return undefined;
  const written = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  // Date would take the 30th of February for a day in March.
  return new Date(written).toJSON()?.startsWith(written) ? written : undefined;
}
