/** Deep enough for any schema that a person or a tool writes, and shallow enough for everything that recurses over it. */
export const maxDepth = 256;

/** A value and where its text starts. An integer that a double would round is a bigint. */
export interface TreeNode {
  offset: number;
  content: null | boolean | number | bigint | string | TreeNode[] | Members;
}

export type Members = Map<string, { nameOffset: number; node: TreeNode }>;

export type Report = (offset: number, message: string, remedy?: string) => void;

/** Ends the parse, since whatever follows could only be misread. */
export class Unreadable extends Error {
  readonly offset: number;
  readonly remedy: string | undefined;

  constructor(offset: number, message: string, remedy?: string) {
    super(message);
    this.offset = offset;
    this.remedy = remedy;
  }
}

export function tooDeep(offset: number): Unreadable {
  return new Unreadable(offset, `The document nests more than ${maxDepth} levels deep.`, "Move a part of it out.");
}

export function addMember(members: Members, name: string, nameOffset: number, node: TreeNode, report: Report): void {
  if (members.has(name)) report(nameOffset, `Duplicate key ${JSON.stringify(name)}.`, "Keep only one of them.");
  else members.set(name, { nameOffset, node });
}

export function numberNode(offset: number, value: number | bigint, report: Report): TreeNode {
  const rounded = Number(value);
  if (!Number.isFinite(rounded)) report(offset, "This number is not finite, or too large for a double.");
  return { offset, content: Number.isSafeInteger(rounded) ? rounded : value };
}
