import { pascalCase, words } from "../../../codegen/model/index.js";
import { groupBy } from "../../maps.js";
import { compare } from "../tally.js";
import { freeName } from "./definitions.js";

export interface Named {
  manifest: string;
  contract: string;
  version: number;
  type: string;
  /** Without its ending. */
  file: string;
}

/** Manifests that differ only in a version at their end, as `Order.V1` and `Order.V2` do, are one contract. */
export function nameManifests(manifests: string[], takenTypes: Set<string>): Named[] {
  const parsed = manifests.toSorted(compare).map((manifest) => {
    const [, stem = manifest, version = "1"] =
      /^(.+?)(?:[._:/@ -][vV]|(?<=[a-z])V|[:@])(0|[1-9]\d{0,8})$/.exec(manifest) ?? [];
    return { manifest, stem, version: Number(version) };
  });
  const families = [...groupBy(parsed, ({ stem }) => stem).values()].flatMap((family) =>
    new Set(family.map(({ version }) => version)).size === family.length ? [family] : family.map((each) => [each]),
  );
  const takenContracts = new Set<string>();
  return families.flatMap((family) => {
    // A .NET type's name goes on with its assembly.
    const stem = (family[0]?.stem ?? "").replace(/,.*/, "");
    const base = freeName(
      pascalCase(stem)
        .slice(0, 100)
        .replace(/^(?![A-Z])/, "Event"),
      takenContracts,
    );
    const contract = kebabCase(base);
    return family
      .sort((left, right) => left.version - right.version)
      .map(({ manifest, version }) => {
        const type = freeName(family.length > 1 ? `${base}V${version}` : base, takenTypes);
        return { manifest, contract, version, type, file: kebabCase(type) };
      });
  });
}

function kebabCase(name: string): string {
  return words(name).join("-").toLowerCase();
}
