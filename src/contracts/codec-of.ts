import type { Codec } from "../codec.js";
import { type Parts, partsKey } from "./read-only-contract.js";

/** The codec of a manifest, from a producer's contract or from a set of them. */
export function codecOf(
  contracts: { readonly manifests: readonly string[] },
  manifest: string,
): Codec<unknown> | undefined {
  const parts = (contracts as { [partsKey]?: Parts | Map<string, typeof contracts> })[partsKey];
  if (!(parts instanceof Map)) {
    return parts?.versions.find((version) => version.manifest === manifest)?.codec as Codec<unknown> | undefined;
  }
  const owner = [...parts.values()].find(({ manifests }) => manifests.includes(manifest));
  return owner && codecOf(owner, manifest);
}
