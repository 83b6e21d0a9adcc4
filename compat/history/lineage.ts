import { remember } from "../maps.js";

export interface Descendant {
  label: string;
  /** The labels of the revisions that it was made from. Without it, it follows all that come before it. */
  follows?: string[] | undefined;
}

/** History as a graph. A hotfix and a feature release may follow the same release, and not each other. */
export class Lineage<Member extends Descendant> {
  readonly #members: Member[];
  readonly #ancestors = new Map<Member, Set<Member>>();

  /** Each of `members` comes after those that it follows. */
  constructor(members: Member[]) {
    this.#members = members;
  }

  /** The newest of each line: those that nothing follows. */
  get heads(): Member[] {
    return this.#newestOf(this.#members);
  }

  /** The newest `count` of each line. */
  newest(count: number): Member[] {
    const found = new Set<Member>();
    for (let step = 0, front = this.heads; step < count && front.length > 0; step++) {
      for (const member of front) found.add(member);
      front = [...new Set(front.flatMap((member) => this.#newestOf([...this.#ancestorsOf(member)])))];
    }
    return this.#members.filter((member) => found.has(member));
  }

  /** Those on the way from one to the other, oldest first. */
  between(older: Member, newer: Member): Member[] {
    return this.#members.filter((member) => this.#descends(member, older) && this.#descends(newer, member));
  }

  /** What was released on other lines while `older` was, and is part of `newer`; and where those lines parted from it. */
  beside(older: Member, newer: Member): { parallel: Member[]; forks: Member[] } {
    const parallel = [...this.#ancestorsOf(newer), newer].filter(
      (member) => member !== older && !this.#descends(member, older) && !this.#descends(older, member),
    );
    const forks = parallel.flatMap((member) =>
      this.#newestOf([...this.#ancestorsOf(older)].filter((ancestor) => this.#descends(member, ancestor))),
    );
    return { parallel, forks: [...new Set(forks)] };
  }

  #newestOf(members: Member[]): Member[] {
    return members.filter((member) => !members.some((other) => this.#descends(other, member)));
  }

  #descends(member: Member, ancestor: Member): boolean {
    return this.#ancestorsOf(member).has(ancestor);
  }

  #ancestorsOf(member: Member): Set<Member> {
    return remember(this.#ancestors, member, () => {
      const earlier = this.#members.slice(0, this.#members.indexOf(member));
      const parents = earlier.filter(({ label }) => member.follows?.includes(label) ?? true);
      return new Set(parents.flatMap((parent) => [...this.#ancestorsOf(parent), parent]));
    });
  }
}
