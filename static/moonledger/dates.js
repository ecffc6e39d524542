// Shows how a typed date is read: in words while it is typed, and year first once the field is left.
import { readDate } from "./lines/days.js";

const DATE_FIELDS = 'input[placeholder="YYYY-MM-DD"], input.date-list';
const options = { dateStyle: "full", timeZone: "UTC", numberingSystem: "latn", calendar: "gregory" };
const inWords = new Intl.DateTimeFormat(document.dir === "rtl" ? "ar" : "en-GB", options);
const reading = Object.assign(document.createElement("div"), { className: "date-reading", role: "status" });
document.querySelector("main").append(reading);

const datesIn = (field) => (field.matches(".date-list") ? field.value.split(/[,،]/) : [field.value]).map((text) => text.trim());

document.addEventListener("input", ({ target }) => {
  if (!target.matches(DATE_FIELDS)) return;
  const typed = datesIn(target).at(-1);
  const day = readDate(typed);
  reading.textContent = day && day !== typed ? inWords.format(new Date(day)) : "";
  const { bottom, left } = target.getBoundingClientRect();
  reading.style.top = `${bottom + 2}px`;
  reading.style.left = `${Math.min(left, document.documentElement.clientWidth - reading.offsetWidth)}px`;
});
// This runs before the page's own listeners, so that they see the date as it stays.
document.addEventListener(
  "change",
  ({ target }) => {
    if (target.matches(DATE_FIELDS)) target.value = datesIn(target).map((text) => readDate(text) ?? text).join(", ");
  },
  { capture: true },
);
document.addEventListener("focusout", () => (reading.textContent = ""));
