export interface Pairing<Member> {
  /** For each of the writer's members, the reader's member that means the same. */
  partners: Map<Member, Member>;
  writerOnly: Member[];
  readerOnly: Member[];
}

/** One way to recognise a member: two that have a mark in common are the same. */
export type Marks<Member> = (member: Member) => (string | number | boolean | undefined)[];

/** Pairs members by the first of `ways`, then those left over by the next, and so on. */
export function pairUp<Member>(writers: Member[], readers: Member[], ways: Marks<Member>[]): Pairing<Member> {
  const partners = new Map<Member, Member>();
  const unpaired = new Set(readers);
  for (const marksOf of ways) {
    if (unpaired.size === 0 || partners.size === writers.length) break;
    const byMark = new Map<unknown, Member>();
    for (const reader of unpaired)
      for (const mark of marksOf(reader)) if (mark !== undefined && !byMark.has(mark)) byMark.set(mark, reader);
    const isFree = (mark: unknown): boolean => unpaired.has(byMark.get(mark) as Member);
    for (const writer of writers) {
      const reader = partners.has(writer) ? undefined : byMark.get(marksOf(writer).find(isFree));
      if (!reader) continue;
      partners.set(writer, reader);
      unpaired.delete(reader);
    }
  }
  return { partners, writerOnly: writers.filter((member) => !partners.has(member)), readerOnly: [...unpaired] };
}

/** For two lists that are known to hold the same members in the same order. */
export function pairInOrder<Member>(writers: Member[], readers: Member[]): Pairing<Member> {
  const partners = new Map(writers.map((writer, index) => [writer, readers[index] as Member]));
  return { partners, writerOnly: [], readerOnly: [] };
}
