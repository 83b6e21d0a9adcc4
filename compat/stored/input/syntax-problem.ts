import { isUtf8 } from "node:buffer";
import { isStrictJson } from "../../../codegen/sources/document/visit-json.js";
import { asBuffer } from "../../payloads/as-buffer.js";

export const copyEscaping =
  "it has the escaping of COPY, which doubles backslashes: export it with psql -At and SELECT";

/** Why a line is not JSON, if it is not. */
export function syntaxProblem(bytes: Uint8Array): string | undefined {
  const line = asBuffer(bytes);
  if (!isUtf8(line)) return "it is not UTF-8, and may be in a legacy code page";
  const text = line.toString();
  if (text.startsWith("[")) return "it starts a JSON array: `jq -c '.[]'` puts each row on a line";
  if (isStrictJson(text)) return undefined;
  if (text.includes("\\\\") && isStrictJson(text.replaceAll("\\\\", "\\"))) return copyEscaping;
  if (text.startsWith('"{""')) return "it has the quoting of CSV: export it with psql -At and SELECT";
  return "it is not JSON, with one whole object on the line";
}
