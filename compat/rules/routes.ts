import type { Field, Format, Message } from "../../codegen/model/index.js";

/** What a writer labels a field with on the wire. */
export function addressOf(format: Format, message: Message, field: Field): number | string | undefined {
  if (format === "protobuf") return field.number;
  if (format === "json") return field.jsonName;
  return message.layout === "names" ? field.name : field.key;
}

/** Whether a reader gives `field` what comes labelled with `address`. */
export function answersTo(format: Format, field: Field, address: number | string | undefined): boolean {
  if (address === undefined) return false;
  if (typeof address === "number") return address === (format === "protobuf" ? field.number : field.key);
  const names = [field.jsonName, field.name, ...(field.aliases ?? [])];
  if (names.includes(address)) return true;
  return format === "json" && !!field.lenient && names.some((name) => name.toLowerCase() === address.toLowerCase());
}

export function describeAddress(format: Format, address: number | string | undefined): string {
  if (address === undefined) return "no key";
  if (typeof address === "string") return `the name ${JSON.stringify(address)}`;
  return `${format === "protobuf" ? "number" : "key"} ${address}`;
}
