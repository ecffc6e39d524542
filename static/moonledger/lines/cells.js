// Finds a line's fields, and the records that they name. A line is one <tbody> of the grid.
import { western } from "./amounts.js";

// Templates and schedules lack some columns, for which this gives null.
export const cell = (line, column) => line.querySelector(`.line-${column} input`);
export const textOf = (line, column) => cell(line, column)?.value.trim() ?? "";

// The suggestion that a field's text stands for, found as `Directory.find` does on the server: by its label or
// code, else by a whole name, else by a part that only one has.
export function recordIn(input) {
  const text = input.value.trim();
  if (!text) return undefined;
  const options = [...input.list.options];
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
