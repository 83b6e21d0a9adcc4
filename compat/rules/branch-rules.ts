import type { Field, Message } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { type BranchPairing, needsBranching } from "../matching/branches.js";
import { smallest, someExamples } from "../values/examples.js";
import { withField } from "../values/fields.js";
import { describeShape, isProperties, type Properties, type Shape, type Shapes } from "../values/shapes.js";
import { listed, noteCases } from "./note-rules.js";
import type { Site, TypePair } from "./site.js";

/** To run one value through a union takes the code of all its branches. */
const widest = 32;

/** Each of the writer's branches is held to its own partner, and the real reader says where its values land. */
export function branches({ site, writer, reader, compare }: TypePair): boolean {
  const { exchange } = site;
  if (!needsBranching(writer, reader, exchange.writer)) return false;
  const pairing = exchange.branches(writer, reader);
  const hasChoice = pairing.readers.length > 1;
  for (const branch of pairing.writers) {
    const name = describeShape(exchange.writer, branch);
    const values = (): unknown[] => someExamples(exchange.writer, branch);
    const partner = pairing.partners.get(branch);
    if (partner) {
      const rivals = pairing.rivalsOf(branch);
      const isSame = (shape: Shape): boolean => "id" in shape && exchange.reader.shares(shape.id, exchange.writer);
      const hasSameTag =
        tagOf(pairing, branch) === tagOf(pairing, partner) &&
        pairing.unionOf(branch)?.discriminator === pairing.unionOf(partner)?.discriminator;
      const isAlone =
        pairing.readers.length > widest && hasSameTag && branch.kind === "message" && partner.kind === "message";
      const isOneCase = hasSameTag && "id" in branch && "id" in partner && branch.id === partner.id;
      const branchSite = (isAlone ? site.alone() : site).through({ hasRivals: rivals.length > 0, isBorrowed: false });
      if (!isOneCase || !isSame(partner)) compare(branchSite, branch, partner);
      if (rivals.length > 0 && ![partner, ...rivals].every(isSame)) {
        const message = `The reader has other branches that may take a value of ${name}.`;
        const tempting = (): unknown[] => [
          ...values(),
          ...rivals.flatMap((rival) => temptations(exchange.writer, branch, rival)),
        ];
        site.tryEach("union-changed", message, tempting, { isLastResort: true });
      }
      continue;
    }
    const [taker] = pairing.takersOf(branch);
    const union = pairing.unionOf(branch);
    const isOpen = (other: Shape): boolean => pairing.unionOf(other)?.discriminator === union?.discriminator;
    // A tagged union keeps a case that it does not know. Old data that another branch should take is held to that one.
    if ((!taker || exchange.direction === "forward") && union && !exchange.strict && pairing.readers.some(isOpen))
      continue;
    const message = `The writer may write ${name}, and the reader has no such branch.`;
    if (taker) compare(site.through({ hasRivals: hasChoice, isBorrowed: true }), branch, taker);
    else if (branch.kind === "any") site.suspect("type-changed", site.contrast(writer, reader), values);
    else site.tryEach(exchange.strict && union ? "union-case-unknown" : "type-changed", message, values);
  }
  noteBranches(site, pairing);
  return true;
}

/** Values with all that a rival knows, and each time one field that it would lose. */
function temptations(shapes: Shapes, branch: Shape, rival: Shape): unknown[] {
  const least = smallest(shapes, branch);
  if (branch.kind !== "message" || rival.kind !== "message" || !isProperties(least)) return [];
  const filled = (value: Properties, field: Field): Properties => withField(value, field, smallest(shapes, field.type));
  const optional = branch.fields.filter(({ presence }) => presence === "optional");
  const known = optional.filter(({ name }) => rival.fields.some((field) => field.name === name));
  const tempting = known.reduce(filled, least);
  return [tempting, ...optional.filter((field) => !known.includes(field)).map((field) => filled(tempting, field))];
}

function tagOf(pairing: BranchPairing, branch: Shape): string | undefined {
  // A case's message has the discriminator as its first field.
  const type = pairing.unionOf(branch) && (branch as Message).fields[0]?.type;
  return type?.kind === "literal" ? String(type.value) : undefined;
}

/** A case of a tagged union is noted on that union, as it would be without the union around it. */
function noteBranches(site: Site, pairing: BranchPairing): void {
  const { exchange } = site;
  const [older, newer] = exchange.inOrder(exchange.writer, exchange.reader);
  const [removed, added] = exchange.inOrder(pairing.writerOnly, pairing.readerOnly);
  const homeOf = (branch: Shape): string | undefined => {
    const id = pairing.unionOf(branch)?.id;
    return id !== undefined && older.lookUp(id) && newer.lookUp(id) ? id : undefined;
  };
  for (const [home, group] of groupBy(
    [...removed, ...added].filter(({ kind }) => kind === "message"),
    homeOf,
  )) {
    const [gone, come] = [removed, added].map((all) => group.filter((branch) => all.includes(branch))) as [
      Shape[],
      Shape[],
    ];
    if (home !== undefined) {
      const tags = (all: Shape[]): string[] => all.map((branch) => tagOf(pairing, branch) as string);
      noteCases(site, newer.get(home), ...exchange.inOrder(tags(gone), tags(come)));
      continue;
    }
    const names = (all: Shape[]): string => listed(all.map((branch) => (branch as Message).fullName));
    if (gone.length > 0)
      site.note("union-case-removed", `It lost the branch ${names(gone)}, which older data may hold.`, {
        topic: `branch ${names(gone)}`,
      });
    if (come.length > 0)
      site.note("union-case-added", `It gained the branch ${names(come)}, which older readers do not know.`, {
        topic: `branch ${names(come)}`,
      });
  }
}
