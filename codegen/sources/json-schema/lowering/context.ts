import type { Diagnostics } from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import { type Place, positionOf } from "../linking/place.js";
import type { Subschema } from "../linking/subschema.js";
import { Runaway } from "../runaway.js";
import { type Name, nameSubschemas, standsAside } from "./names.js";

/** What every step of lowering shares. */
export class Context {
  readonly diagnostics: Diagnostics;
  readonly gaps: Gaps;
  readonly names: Map<Subschema, Name>;
  readonly #declared = new Set<Subschema>();
  readonly #noticed = new Set<string>();
  #budget: number;

  constructor(subschemas: Subschema[], diagnostics: Diagnostics, gaps: Gaps) {
    this.gaps = gaps;
    this.diagnostics = diagnostics;
    this.names = nameSubschemas(subschemas, diagnostics);
    for (const [subschema, { segments }] of this.names)
      if (subschema.named && !standsAside(subschema, segments.join("."))) this.#declared.add(subschema);
    // Real schemas take a few steps for each subschema. Only ones that multiply each other come near this.
    this.#budget = 200_000 + 200 * subschemas.length;
  }

  /** Whether a subschema has a declaration of its own, whatever its type. */
  isDeclared(subschema: Subschema): boolean {
    return this.#declared.has(subschema);
  }

  spend({ owner }: Name, steps: number): void {
    this.#budget -= steps + 1;
    if (this.#budget < 0) throw new Runaway(owner.place, "These schemas combine into too many types.");
  }

  /** Says a thing once for each file, and only of the user's own files. */
  noticeOnce(place: Place, message: string, remedy: string): void {
    const { entry, name } = place.resource.document;
    if (!entry || this.#noticed.has(name + message)) return;
    this.#noticed.add(name + message);
    this.diagnostics.notice(positionOf(place), message, remedy);
  }
}
