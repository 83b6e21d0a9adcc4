import { transform } from "sucrase";

export function stripTypes(source: string): string {
  const { code } = transform(source, { transforms: ["typescript"], disableESTransforms: true });
  return code.replace(/ +$/gm, "").replace(/\n{3,}/g, "\n\n");
}
