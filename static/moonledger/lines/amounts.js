// Exact arithmetic for the grid of lines. An amount is a BigInt of thousandths, and a rate one of 10^-12.

const AMOUNT_PLACES = 3;
const RATE_PLACES = 12;
const MARKS = { "٫": ".", "٬": "," };
const NUMBER = /^(?!\.$)([1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.(\d*))?$/;

const tenTo = (power) => 10n ** BigInt(power);
export const ONE = tenTo(RATE_PLACES);
export const absolute = (amount) => (amount < 0n ? -amount : amount);
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);

export function western(text) {
  return text
    .trim()
    .replace(/[٠-٩۰-۹]/g, (digit) => digit.charCodeAt(0) % 16)
    .replace(/[٫٬]/g, (mark) => MARKS[mark]);
}

function readNumber(text, mostPlaces, scale) {
  const parts = NUMBER.exec(western(text));
  const decimals = (parts?.[2] ?? "").replace(/0+$/, "");
  if (!parts || decimals.length > mostPlaces) return null;
  return BigInt(parts[1].replaceAll(",", "") + decimals.padEnd(scale, "0"));
}

// Empty text is zero. Text that is no number, or has more than `places` decimals, gives null.
export function readAmount(text, places = AMOUNT_PLACES) {
  return readNumber(text, places, AMOUNT_PLACES);
}

// Text that is no number above zero gives null.
export function readRate(text) {
  return readNumber(text, RATE_PLACES, RATE_PLACES) || null;
}

export function writeAmount(amount, places) {
  const size = absolute(amount);
  const decimals = String(size % 1000n).padStart(AMOUNT_PLACES, "0").replace(/0+$/, "").padEnd(places, "0");
  return `${amount < 0n ? "-" : ""}${(size / 1000n).toLocaleString("en")}${decimals && `.${decimals}`}`;
}

// Multiplies by the rate and rounds half up to `places` decimals, as `money.convert` does.
export function convert(amount, rate, places) {
  const unit = tenTo(AMOUNT_PLACES - places);
  const divisor = ONE * unit;
  return ((amount * rate + divisor / 2n) / divisor) * unit;
}
