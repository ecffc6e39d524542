// The text as searches compare it. It follows `accounting.text.search_key`.
import { western } from "./amounts.js";

// Accents, vowel marks, the hamza on a letter, invisible characters and the tatweel.
const IGNORED = /[\p{Mn}\p{Cf}ـ]/gu;
const SPELLINGS = {
  ...{ ٱ: "ا", ى: "ي", ی: "ي", ة: "ه", ک: "ك" },
  ...{ ø: "o", ł: "l", đ: "d", ı: "i", ħ: "h", "’": "'", æ: "ae", œ: "oe" },
  // Python's casefold changes these, and toLowerCase does not.
  ...{ ς: "σ", ß: "ss" },
};

export function searchKey(text) {
  const letters = western(text.normalize("NFKD").replace(IGNORED, "")).toLowerCase();
  return letters.replace(/\P{ASCII}/gu, (letter) => SPELLINGS[letter] ?? letter);
}
