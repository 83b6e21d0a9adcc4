import { createScanner, type JSONScanner, visit } from "jsonc-parser";
import type { Type } from "../../codegen/model/index.js";
import { asBuffer } from "../payloads/as-buffer.js";
import { type Guide, labelOf } from "./guide.js";
import { checkDepth, Damage, type Rows, showContainer } from "./rows.js";

/** What must be known before the first row: where the text stops being JSON, and how many members each container has. */
interface Survey {
  damage: Damage | undefined;
  /** In the order in which the containers open. */
  counts: number[];
}

export function* explainJson(bytes: Uint8Array, guide: Guide, root: Type | undefined): Rows {
  const buffer = asBuffer(bytes);
  // One character for each byte, so that the scanner's offsets are those of the payload.
  const text = buffer.toString("latin1");
  const { damage, counts } = survey(text);
  const [scanner, scout] = [createScanner(text, true), createScanner(text, true)];
  let opened = 0;

  const tokenOf = (at: JSONScanner): string => buffer.toString("utf8", at.getTokenOffset(), at.getPosition());

  /** Moves to the next token that is no comma or colon, and gives its first character. */
  function advance(at: JSONScanner): string | undefined {
    at.scan();
    const start = at.getTokenOffset();
    if (start >= (damage?.offset ?? text.length)) return undefined;
    return text[start] === "," || text[start] === ":" ? advance(at) : text[start];
  }

  /** The value of a member of the object that has just opened, if it is no container. */
  function peekMember(name: string): unknown {
    scout.setPosition(scanner.getPosition());
    while (advance(scout) === '"') {
      const isWanted = JSON.parse(tokenOf(scout)) === name;
      let depth = 0;
      do {
        const first = advance(scout) ?? "";
        if (!first) return undefined;
        if ("{[".includes(first)) depth++;
        else if ("}]".includes(first)) depth--;
        else if (isWanted && depth === 0) return JSON.parse(tokenOf(scout));
      } while (depth > 0);
    }
    return undefined;
  }

  /** The scanner is at the value's first token. `start` is that of its key, if it has one. */
  function* readValue(first: string, start: number, depth: number, label: string, type: Type | undefined): Rows {
    const end = scanner.getPosition();
    if (first !== "[" && first !== "{") return yield { start, end, depth, label, value: tokenOf(scanner) };
    const isArray = first === "[";
    const count = counts[opened++] ?? 0;
    const union = isArray ? undefined : guide.unionOf(type);
    const container = (union && guide.caseOf(union, peekMember(union.discriminator)).type) ?? type;
    const name = guide.declarationOf(container)?.fullName;
    const value = showContainer(name, isArray ? "array" : "object", count, isArray ? "item" : "member");
    yield { start, end, depth, label, value };
    for (let index = 0, next = advance(scanner); next && !"]}".includes(next); index++, next = advance(scanner)) {
      const memberStart = scanner.getTokenOffset();
      const spelling = isArray ? `[${index}]` : tokenOf(scanner);
      const key = isArray ? index : JSON.parse(spelling);
      const slot = key === union?.discriminator ? {} : guide.member(container, key);
      const opening = isArray ? next : advance(scanner);
      if (opening) yield* readValue(opening, memberStart, depth + 1, labelOf(spelling, slot), slot.type);
    }
  }

  const first = advance(scanner);
  if (first) yield* readValue(first, scanner.getTokenOffset(), 0, "", root);
  if (damage) throw damage;
}

function survey(text: string): Survey {
  const counts: number[] = [];
  const open: number[] = [];
  const count = (): void => {
    const parent = open.at(-1);
    if (parent !== undefined) (counts[parent] as number)++;
  };
  const enter = (offset: number): void => {
    checkDepth(open.length, offset);
    count();
    open.push(counts.push(0) - 1);
  };
  const leave = (): void => void open.pop();
  const onError = (_: unknown, offset: number): never => {
    throw new Damage(offset, "This is not JSON.");
  };
  try {
    const containers = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave };
    visit(text, { ...containers, onLiteralValue: count, onError }, { disallowComments: true });
    return { damage: undefined, counts };
  } catch (error) {
    if (error instanceof Damage) return { damage: error, counts };
    throw error;
  }
}
