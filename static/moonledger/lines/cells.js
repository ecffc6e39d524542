// Finds a line's fields, and the records that they name. A line is one <tbody> of the grid.
import { western } from "./amounts.js";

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

const optionsByList = new Map();

function optionsOf(input) {
  const id = input.getAttribute("list");
  if (!optionsByList.has(id)) optionsByList.set(id, [...input.list.options]);
  return optionsByList.get(id);
}

// The suggestion that a field's text stands for, found as `Directory.find` does on the server: by its label or
// code, else by a whole name, else by a part that only one has.
export function recordIn(input) {
  const text = input.value.trim();
  if (!text) return undefined;
  const options = optionsOf(input);
  const [code, wanted] = [`${western(text)} · `, text.toLowerCase()];
  const names = (option) => [...option.value.split(" · "), option.textContent].map((name) => name.toLowerCase());
  const tests = [
    (option) => option.value === text,
    (option) => option.value.startsWith(code),
    (option) => names(option).includes(wanted),
    (option) => names(option).some((name) => name.includes(wanted)),
  ];
  for (const test of tests) {
    const found = options.filter(test);
    if (found.length) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}
