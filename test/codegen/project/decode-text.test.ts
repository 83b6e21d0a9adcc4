import { expect, test } from "vitest";
import { Diagnostics, describeDiagnostic } from "../../../codegen/model/index.js";
import { decodeText } from "../../../codegen/project/decode-text.js";

function decode(bytes, file = "a.proto") {
  const diagnostics = new Diagnostics();
  return { text: decodeText(bytes, file, diagnostics), errors: diagnostics.all.map(describeDiagnostic) };
}

const text = '// Größe in €\nmessage A { optional string a = 1 [default = "//"]; } /* é */\n';
const utf16 = (content) => Buffer.from(content, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
  ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16LE", utf16(text)],
  ["UTF-16BE", utf16(text).swap16()],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["Windows-1252 in comments", Buffer.from(text.replace("€", "\x80"), "latin1")],
])("%s gives the clean text", (_, bytes) => {
  expect(decode(bytes)).toEqual({ text, errors: [] });
});

test("a legacy comment leaves the UTF-8 around it alone", () => {
  const bytes = Buffer.concat([Buffer.from("a: é # "), Buffer.from("é\n", "latin1")]);
  expect(decode(bytes, "a.YAML")).toEqual({ text: "a: é # é\n", errors: [] });
});

test.each([
  ["a legacy code page in a string", Buffer.from('// é\r\nx = "// é";', "latin1"), /a.proto:2:9: .*legacy code page/],
  ["cut-off UTF-16", utf16("\uFEFFabc").subarray(0, 5), /not valid UTF-16LE/],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /is in UTF-32/],
])("names the cause of %s", (_, bytes, message) => {
  expect(decode(bytes).errors).toEqual([expect.stringMatching(message)]);
});
