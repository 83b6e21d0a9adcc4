const utf16 = (text) => Buffer.from(text, "utf16le");

/** Ways that editors and shells save the same text. */
export const savedForms = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16LE without a mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "no last line end": (text) => text.trimEnd(),
  "blank lines at both ends": (text) => `\n\n${text}\n \n`,
};

/** The same JSON with comments, one of them in a legacy code page, and with trailing commas. */
export function withComments(json) {
  const loose = json.replace(/([^\s[{])(\n *[}\]])/g, "$1, /* last */$2");
  return Buffer.concat([Buffer.from("// Größe\n", "latin1"), Buffer.from(loose)]);
}
