import { describe, expect, it } from "vitest";
import { readCases } from "../../../support/cases.js";
import { languageCases } from "./support/cases.js";
import { read } from "./support/read.js";

// test/slow/proto-language.test.ts has protoc confirm each verdict.

function expectVerdict(files, valid) {
  const { ok, errors, diagnostics } = read(files);
  if (valid) expect(errors).toEqual([]);
  expect(ok).toBe(valid);
  for (const { position, remedy } of diagnostics) {
    expect(files[position.file].split("\n")[position.line - 1].length).toBeGreaterThanOrEqual(position.column - 1);
    expect(remedy).toMatch(/\w/);
  }
}

describe("the language", () => {
  for (const { place, text, valid, files } of languageCases) {
    it(`${valid ? "takes" : "refuses"} ${place}: ${text.slice(0, 80)}`, () => expectVerdict(files, valid));
  }
});

describe("the recorded cases", () => {
  for (const { name, valid, files } of readCases("proto-language")) {
    it(`${valid ? "takes" : "refuses"} ${name}`, () => expectVerdict(files, valid));
  }
});
