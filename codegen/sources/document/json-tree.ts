import { printParseErrorCode } from "jsonc-parser";
import { addMember, maxDepth, numberNode, type Report, type TreeNode, tooDeep, Unreadable } from "./tree.js";
import { visitJson } from "./visit-json.js";

const syntaxErrors: Record<ReturnType<typeof printParseErrorCode>, [message: string, remedy?: string]> = {
  InvalidSymbol: ["This is not JSON.", 'Put names and text in straight double quotes (").'],
  InvalidNumberFormat: ["This is not a JSON number."],
  PropertyNameExpected: ["Expected a name in double quotes."],
  ValueExpected: ["Expected a value."],
  ColonExpected: ['Expected ":".'],
  CommaExpected: ['Expected ",".'],
  CloseBraceExpected: ['Expected "}".'],
  CloseBracketExpected: ['Expected "]".'],
  EndOfFileExpected: ["There is more text after the document's one value."],
  InvalidCommentToken: ["This comment is malformed."],
  UnexpectedEndOfComment: ["This comment never ends.", 'Close it with "*/".'],
  UnexpectedEndOfString: ["This string does not end on its line.", "Close it, or write a line break as \\n."],
  UnexpectedEndOfNumber: ["This number is cut short."],
  InvalidUnicode: ["This string has a \\u without four hex digits.", "Write a backslash as \\\\."],
  InvalidEscapeCharacter: ["This string has an unknown escape.", "Write a backslash as \\\\."],
  InvalidCharacter: ["This string holds a control character.", "Escape it, as in \\t."],
  "<unknown ParseErrorCode>": ["This is not JSON."],
};

/** Takes comments and trailing commas too. */
export function jsonTree(text: string, report: Report): TreeNode {
  const roots: TreeNode[] = [];
  const open: TreeNode[] = [];
  let name = "";
  let nameOffset = 0;

  function add(node: TreeNode): void {
    const parent = open.at(-1)?.content ?? roots;
    if (parent instanceof Map) addMember(parent, name, nameOffset, node, report);
    else if (Array.isArray(parent)) parent.push(node);
  }

  function begin(node: TreeNode): void {
    if (open.length === maxDepth) throw tooDeep(node.offset);
    add(node);
    open.push(node);
  }

  visitJson(text, {
    onObjectBegin: (offset) => begin({ offset, content: new Map() }),
    onArrayBegin: (offset) => begin({ offset, content: [] }),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(property, offset) {
      name = property;
      nameOffset = offset;
    },
    onLiteralValue(content, offset, length) {
      if (typeof content !== "number") return add({ offset, content });
      const digits = text.slice(offset, offset + length);
      add(numberNode(offset, /^-?\d{16,308}$/.test(digits) ? BigInt(digits) : content, report));
    },
    onError(code, offset) {
      throw new Unreadable(offset, ...syntaxErrors[printParseErrorCode(code)]);
    },
  });
  if (!roots[0]) throw new Unreadable(0, "The file is empty.");
  return roots[0];
}
