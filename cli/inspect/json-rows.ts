import { Buffer } from "node:buffer";
import { type Node, type ParseError, parseTree, visit } from "jsonc-parser";
import { type Catalog, reference, type Type } from "../../codegen/model/index.js";
import { plural } from "../terminal.js";
import { checkDepth, Damage, declarationOf, labelOf, type Row, slotOf } from "./rows.js";

export function explainJson(bytes: Uint8Array, catalog: Catalog, root: Type | undefined, rows: Row[]): void {
  // One character for each byte, so that the parser's offsets are those of the payload.
  const text = Buffer.from(bytes).toString("latin1");
  const textOf = ({ offset, length }: Node): string => Buffer.from(bytes.subarray(offset, offset + length)).toString();
  const errors: ParseError[] = [];
  checkNesting(text);
  const tree = parseTree(text, errors, { disallowComments: true });
  const damagedAt = errors[0]?.offset ?? Infinity;

  function add(node: Node, start: number, depth: number, label: string, type: Type | undefined): void {
    if (node.offset >= damagedAt) return;
    const { children } = node;
    if (!children) {
      rows.push({ start, end: node.offset + node.length, depth, label, value: textOf(node) });
      return;
    }
    const container = caseOf(type, children) ?? type;
    const shape = `${node.type} of ${plural(children.length, node.type === "array" ? "item" : "member")}`;
    const name = declarationOf(catalog, container)?.fullName;
    rows.push({ start, end: node.offset + 1, depth, label, value: name ? `${name}, ${shape}` : shape });
    for (const [index, child] of children.entries()) {
      const [key, value] = node.type === "array" ? [undefined, child] : (child.children ?? []);
      if (!value || value.offset >= damagedAt) return;
      const slot = slotOf(catalog, container, key ? JSON.parse(textOf(key)) : index);
      const isTag = container !== type && isDiscriminator(type, key);
      add(value, child.offset, depth + 1, labelOf(key ? textOf(key) : `[${index}]`, isTag ? {} : slot), slot.type);
    }
  }

  function isDiscriminator(type: Type | undefined, key: Node | undefined): boolean {
    const union = declarationOf(catalog, type);
    return union?.kind === "union" && key?.value === union.discriminator;
  }

  function caseOf(type: Type | undefined, members: Node[]): Type | undefined {
    const union = declarationOf(catalog, type);
    if (union?.kind !== "union") return undefined;
    const tag = members.find(({ children }) => isDiscriminator(type, children?.[0]))?.children?.[1]?.value;
    const unionCase = union.cases.find((candidate) => candidate.tag === tag);
    return unionCase && reference(unionCase.message);
  }

  if (tree) add(tree, tree.offset, 0, "", root);
  if (errors[0]) throw new Damage(errors[0].offset, "This is not JSON.");
}

/** Goes first, since building the tree recurses without a limit. */
function checkNesting(text: string): void {
  let depth = 0;
  const enter = (offset: number): void => checkDepth(depth++, offset);
  const leave = (): unknown => depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}
