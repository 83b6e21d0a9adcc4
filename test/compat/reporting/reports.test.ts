import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { noteRules } from "../../../codegen/config/policy.js";
import { renderReport } from "../../../compat/index.js";
import { remedies } from "../../../compat/remedies.js";
import { workspace } from "../../support/cli.js";
import { repository } from "../../support/scratch.js";
import { describeWith } from "../../support/shared.js";
import { compare, findingsOf, jsonSchema, proto } from "../support.js";

const markup = '<img src=x onerror="alert(1)">&amp;]]>|```\n::error::x%0A\u001b[31m\u202e';
const hostile = () => compare(["string", "integer"].map((type) => jsonSchema({ [markup]: { type } })));
const widened = (policy) => compare([proto("int32 a = 1;"), proto("int64 a = 1;")], policy);
const manual = ["matrix", "reports"].map((page) => readFileSync(join(repository, `docs/${page}.md`), "utf8")).join();

test("the text leads with each problem, once, and then shows the matrix", () => {
  expect(renderReport(widened({ formats: ["protobuf"] }))).toMatchInlineSnapshot(`
    "t.proto:4:19: corrupts: t.M.a [range-changed]
      The writer has int64, and the reader has int32. Only values outside -2147483648 to 2147483647 can fail.
        forward, protobuf: current → r1
          current writes a = 2147483648, bytes 08 80 80 80 80 08; r1 reads -2147483648
      Safe way: Leave the field as it was, and add one with a new name and key. Write both until every reader has moved. Or widen the readers in one release, write wider values only after it, and accept this finding.
      To accept it: { "field": "t.M.a", "rule": "range-changed", "direction": "forward", "format": "protobuf", "reason": "" }

    protobuf: writer ↓ reader →  r1        current
    r1                           ·         safe
    current                      corrupts  ·

    Changes since r1
      ~ t.M.a: int32 = 1 → int64 = 1

    Not checked
      The formats msgpack and json: "formats" leaves them out.

    Incompatible: 1 problem in 1 of 2 cells, 1 part not checked.
    "
  `);
});

test("a pass takes a few lines, which say what changed", () => {
  const history = [
    proto("int32 a = 1; string b = 2;"),
    proto("int32 a = 1; reserved 2; E c = 3;", "enum E { NONE = 0; }"),
  ];
  expect(renderReport(compare(history))).toMatchInlineSnapshot(`
    "Changes since r1
      + t.E: enum
      + t.M.c: t.E = 3
      - t.M.b: string = 2

    Compatible with r1: 6 cells checked.
    "
  `);
});

test("GitHub is told the total before more than ten annotations", () => {
  const fields = (type) => Array.from({ length: 12 }, (_, index) => `${type} f${index} = ${index + 1};`).join(" ");
  const report = compare([proto(fields("int32")), proto(fields("int64"))], { formats: ["protobuf"] });
  expect(renderReport(report, "github")).toMatch(/^::error title=Everwire%3A 12 errors::Incompatible: 12 problems/);
});

test.each(["text", "junit", "github", "markdown", "html"])("a note that is an error fails the %s form", (form) => {
  const history = [proto("int32 a = 1;"), proto("")];
  const text = renderReport(compare(history, { rules: { "key-unreserved": "error" } }), form);
  expect(text).toContain("[key-unreserved]");
  expect(text).toMatch(/Incompatible: 1 note|failures="1"/);
});

test("colour comes on request", () => {
  expect(renderReport(widened(), "text", { color: true })).toContain("\u001b[31mcorrupts");
  expect(renderReport(widened())).not.toContain("\u001b");
});

test("a long history is shown as today's row and column", () => {
  const lines = renderReport(compare([proto("int32 a = 1;"), ...Array(8).fill(proto("int64 a = 1;"))])).split("\n");
  expect(lines.find((line) => line.startsWith("r1 ")).split(/ +/)).toEqual([
    "r1",
    "safe",
    "safe",
    "safe",
    "corrupts",
    "rejects",
    "rejects",
  ]);
});

test.each(["text", "junit", "github", "markdown", "html"])(
  "no control character of a schema reaches the %s form",
  (form) => {
    const text = renderReport(hostile(), form);
    expect(text).toContain("\\u001b[31m\\u202e");
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]|^::error::x/mu);
  },
);

test("a GitHub annotation is one line, at the field", () => {
  const [annotation, ...rest] = renderReport(hostile(), "github").trimEnd().split("\n");
  expect(annotation).toMatch(/^::error file=t\.schema\.json,line=5,col=\d+,title=[^:,]+::The writer has/);
  expect(annotation).toContain("x%250A");
  expect(rest).toEqual([
    expect.stringMatching(/^::notice title=Changes since r1::/),
    "Incompatible: 1 problem in 4 of 4 cells.",
  ]);
});

test("Markdown has schema text only inside code", () => {
  const prose = renderReport(hostile(), "markdown").replace(/(`+)(?!`).*?(?<!`)\1(?!`)/gs, "");
  expect(prose).toContain("Safe way");
  expect(prose).not.toMatch(/img|`/);
});

test("Markdown fits a comment, and says what it left out", () => {
  const fields = (type) => Array.from({ length: 80 }, (_, index) => `${type} f${index} = ${index + 1};`).join(" ");
  const text = renderReport(compare([proto(fields("int32")), proto(fields("int64"))]), "markdown");
  expect(text.length).toBeLessThan(65_536);
  expect(text).toMatch(/\d+ more sections did not fit/);
});

test("the JSON form is the report, and the manual names all its keys and rules", () => {
  const schema = (type, maxItems) =>
    jsonSchema({ a: { type }, b: { type: "array", maxItems }, [type]: { type, "x-key": 2 } });
  const accept = [
    { rule: "range-changed", reason: "Small." },
    { type: "N", reason: "Gone." },
  ];
  const reports = [widened({ accept }), compare([schema("string", 2), schema("integer", 1)])];
  const keys = new Set([...Object.keys(remedies), ...noteRules]);
  for (const report of reports) {
    const parsed = JSON.parse(renderReport(report, "json"));
    expect(parsed).toEqual(report);
    JSON.stringify(parsed, (key, value) => (/^[a-z]/.test(key) && keys.add(key) && key === "value" ? null : value));
  }
  expect([...keys].filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
  expect(findingsOf(reports[0], { format: "protobuf" })).toMatchInlineSnapshot(`
    [
      {
        "accepted": "Small.",
        "extent": "beyond-range",
        "field": "t.M.a",
        "message": "The writer has int64, and the reader has int32. Only values outside -2147483648 to 2147483647 can fail.",
        "position": {
          "column": 19,
          "file": "t.proto",
          "line": 4,
        },
        "remedy": "Leave the field as it was, and add one with a new name and key. Write both until every reader has moved. Or widen the readers in one release, write wider values only after it, and accept this finding.",
        "rule": "range-changed",
        "type": "t.M",
        "verdict": "corrupts",
        "witness": {
          "bytes": "08 80 80 80 80 08",
          "differences": [
            {
              "path": "a",
              "read": "-2147483648",
              "wrote": "2147483648",
            },
          ],
          "summary": "current writes a = 2147483648, bytes 08 80 80 80 80 08; r1 reads -2147483648",
          "type": "t.M",
          "value": {
            "a": {
              "$bigint": "2147483648",
            },
          },
        },
      },
    ]
  `);
});

const chromium = ["/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"].find(existsSync);

describeWith("Chromium", chromium, "in a browser", () => {
  async function openPage() {
    const playwright = await import("playwright-core");
    const browser = await playwright.chromium.launch({ executablePath: chromium, args: ["--no-sandbox"] });
    onTestFinished(() => browser.close());
    return browser.newPage();
  }

  test("a cell of the page opens its findings, and the JUnit form parses", async () => {
    const page = await openPage();
    await page.goto(`data:text/html;base64,${Buffer.from(renderReport(hostile(), "html")).toString("base64")}`);
    expect(await page.locator("img, script").count()).toBe(0);
    expect(await page.locator("h3:visible").innerText()).toContain('<img src=x onerror="alert(1)">&amp;');
    const junit = await page.evaluate(
      (text) => {
        const xml = new DOMParser().parseFromString(text, "application/xml");
        const count = (name) => xml.querySelectorAll(name).length;
        return [
          count("parsererror, img"),
          count("testcase"),
          count("failure"),
          xml.documentElement.getAttribute("failures"),
        ];
      },
      renderReport(hostile(), "junit"),
    );
    expect(junit).toEqual([0, 4, 4, "4"]);
    const path = workspace({ "report.html": renderReport(widened(), "html") }).path("report.html");
    await page.goto(pathToFileURL(path).href);
    expect(await page.locator("pre:visible").count()).toBe(3);
    await page.getByRole("link", { name: "protobuf corrupts" }).click();
    expect(await page.locator("pre:visible").allInnerTexts()).toEqual([
      expect.stringContaining("r1 reads -2147483648"),
    ]);
  });
});
