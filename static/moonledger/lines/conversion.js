// Works out the base amounts that the server will store. It follows accounting/services/posting/validation.py
// and given_amounts.py. A line here is {debit, credit, currency, rate}, and its base amount is debit positive.
import { absolute, convert, readAmount, readRate, sum } from "./amounts.js";

const keyOf = (line) => `${line.debit} ${line.credit} ${line.currency} ${line.rate}`;

// Reads the base amounts that a draft was given, which its unchanged lines keep.
export function readGiven(listed) {
  const signed = (text) => (text.startsWith("-") ? -readAmount(text.slice(1)) : readAmount(text));
  return new Map(
    listed.map(({ debit, credit, currency, rate, amounts }) => [
      keyOf({ debit: readAmount(debit), credit: readAmount(credit), currency, rate: readRate(rate) }),
      amounts.map(signed),
    ]),
  );
}

// Sets `base` on each line that has a rate.
export function convertLines(lines, given, places) {
  const left = structuredClone(given);
  for (const line of lines.filter((each) => each.rate)) {
    const kept = line.hasOwnRate ? left.get(keyOf(line))?.shift() : undefined;
    const amount = kept ?? convert(line.debit || line.credit, line.rate, places);
    line.base = line.credit ? -amount : amount;
  }
}

// If the lines balance in their one currency at their one rate, the largest line of the lighter side takes
// the difference, and gets it as `rounding`. With two rates a difference needs a line of its own.
export function absorbRounding(lines) {
  const excess = sum(lines.map((line) => line.base));
  const isAlike = (line) => line.currency === lines[0].currency && line.rate === lines[0].rate;
  if (!excess || !lines.every((line) => isAlike(line) && (line.debit || line.credit))) return;
  if (sum(lines.map((line) => line.debit - line.credit))) return;
  const side = excess > 0n ? "credit" : "debit";
  const largest = lines.reduce((found, line) => (line[side] > found[side] ? line : found));
  largest.base -= excess;
  largest.rounding = absolute(excess);
}
