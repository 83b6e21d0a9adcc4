import { expect, it } from "vitest";
import { closeMap, putEntry } from "../../../src/bytes/entries.js";

it.each([
  [["200", "404", "500"]],
  [[4999, 9000, 1]],
  [["-1", "1e3", "007", "0", "00", "1a", "", "3.5", "__proto__", "9000"]],
  [Array.from({ length: 6000 }, (_, index) => 6000 - index)],
])("holds exactly the entries that were put in (%#)", (keys) => {
  const map = {};
  closeMap(
    map,
    keys.length,
    keys.reduce((highest, key) => putEntry(map, key, `is ${key}`, highest), 0),
  );
  expect(Object.entries(map)).toEqual(Object.entries(Object.fromEntries(keys.map((key) => [key, `is ${key}`]))));
});
