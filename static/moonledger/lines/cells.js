// Finds a line's fields, and the records that they name. A line is one <tbody> of the grid.
import { western } from "./amounts.js";
import { searchKey } from "./search-key.js";

// Every line is read at every key, and an entry may have thousands, so a line's parts are looked up only once.
const partsByLine = new WeakMap();

export function partsOf(line) {
  if (!partsByLine.has(line)) {
    const inputs = [...line.querySelectorAll("input")].map((input) => [input.name.split("-").pop(), input]);
    partsByLine.set(line, {
      cells: Object.fromEntries(inputs),
      output: line.querySelector("output"),
      remark: line.querySelector(".remark"),
    });
  }
  return partsByLine.get(line);
}

// Templates and schedules lack some columns, for which this gives undefined.
export const cell = (line, column) => partsOf(line).cells[column];
export const textOf = (line, column) => cell(line, column)?.value.trim() ?? "";

const recordsByList = new Map();

// The accounts or cost centres that the page carries for a field.
function recordsOf(input) {
  const id = input.dataset.list;
  if (!recordsByList.has(id)) {
    const records = [...document.getElementById(id).options].map((option) => {
      const names = [...option.value.split(" · "), option.textContent];
      return { option, typed: names.map((name) => name.toLowerCase()), keys: names.map(searchKey) };
    });
    recordsByList.set(id, records);
  }
  return recordsByList.get(id);
}

function hasWordsOf(wanted) {
  const words = wanted.split(/[\s·]+/);
  return ({ keys }) => words.every((word) => keys.some((key) => key.includes(word)));
}

// The suggestion that a field's text stands for, found as `Directory.matches` does on the server: by its label or
// code, else by a whole name, else by a part or by words that only one has.
export function recordIn(input) {
  const text = input.value.trim();
  if (!text) return undefined;
  const [code, lower, wanted] = [`${western(text)} · `, text.toLowerCase(), searchKey(text)];
  const tests = [
    ({ option }) => option.value === text,
    ({ option }) => option.value.startsWith(code),
    ({ typed }) => typed.includes(lower),
    ({ keys }) => wanted && keys.includes(wanted),
    ({ keys }) => keys.some((key) => key.includes(wanted)),
    hasWordsOf(wanted),
  ];
  for (const test of tests) {
    const found = recordsOf(input).filter(test);
    if (found.length) return found.length === 1 ? found[0].option : undefined;
  }
  return undefined;
}

// As `Directory.search`: the suggestions that hold every word, and first those that start with the text.
export function recordsFitting(input, text) {
  const wanted = searchKey(text);
  const rank = ({ keys }) => (keys.some((key) => key.startsWith(wanted)) ? 0 : 1);
  const found = recordsOf(input).filter(hasWordsOf(wanted));
  return found.sort((one, other) => rank(one) - rank(other)).map(({ option }) => option);
}
