import type { Type } from "../../codegen/model/index.js";
import { examples, firstKey, smallest, withItem } from "../values/examples.js";
import { itemType, type Shape, type ShapeOf } from "../values/shapes.js";
import { keyFits } from "./scalar-rules.js";
import type { Site, TypePair } from "./site.js";

type Sequence = ShapeOf<"list" | "tuple">;

function isSequence(shape: Shape): shape is Sequence {
  return shape.kind === "list" || shape.kind === "tuple";
}

export function sequences({ site, writer, reader, compare }: TypePair): boolean {
  if (!isSequence(writer) || !isSequence(reader)) return false;
  const { exchange } = site;
  if (leastLength(writer) < leastLength(reader)) {
    const message = `The writer may write ${leastLength(writer)} items, and the reader requires ${leastLength(reader)}.`;
    site.suspect("cardinality-changed", message, () => [smallest(exchange.writer, writer)]);
  }
  // One place past the fixed ones stands for all the rest.
  const places = Math.max(...[writer, reader].map((shape) => (shape.kind === "tuple" ? shape.items.length : 0))) + 1;
  for (let index = 0; index < places; index++) {
    const [writerItem, readerItem] = [itemType(writer, index), itemType(reader, index)];
    if (!writerItem) break;
    const itemSite = site.within((item) => withItem(exchange.writer, writer, index, item));
    if (!readerItem) {
      const message = `The writer may write more than the ${index} items that the reader takes.`;
      itemSite.suspect("cardinality-changed", message, () => [smallest(exchange.writer, writerItem)]);
      break;
    }
    const items = [exchange.writer.shape(writerItem), exchange.reader.shape(readerItem)] as const;
    if (!boxingDiffers(itemSite, ...items)) compare(itemSite, ...items);
  }
  return true;
}

function leastLength(shape: Sequence): number {
  return shape.kind === "tuple" ? shape.required : 0;
}

export function maps({ site, writer, reader, compare }: TypePair): boolean {
  if (writer.kind !== "map" || reader.kind !== "map") return false;
  const { exchange } = site;
  const withKey = (key: unknown): unknown => ({ [String(key)]: smallest(exchange.writer, writer.value) });
  if (!keyFits(site, writer.key, reader.key)) {
    const message = `The writer's keys are ${writer.key.name}, and the reader's are ${reader.key.name}.`;
    site.within(withKey).suspect("type-changed", message, () => examples(exchange.writer, writer.key));
  }
  for (const pattern of exchange.wire.isText && writer.key.name === "string" ? (reader.ignoreKeys ?? []) : []) {
    if (writer.ignoreKeys?.includes(pattern)) continue;
    const message = `The writer may use keys like ${JSON.stringify(pattern)}, and the reader passes over them.`;
    site.within(withKey).suspect("keys-ignored", message, () => [pattern.replaceAll("*", "a")]);
  }
  const valueSite = site.within((value) => ({ [firstKey(writer)]: value }));
  const values = [exchange.writer.shape(writer.value), exchange.reader.shape(reader.value)] as const;
  if (!boxingDiffers(valueSite, ...values)) compare(valueSite, ...values);
  return true;
}

/** Protobuf puts an item in a message of its own when it is a collection or can be null. */
function boxingDiffers(site: Site, writer: Shape, reader: Shape): boolean {
  const { exchange } = site;
  if (exchange.wire.isBoxed(exchange.writer, writer as Type) === exchange.wire.isBoxed(exchange.reader, reader as Type))
    return false;
  site.suspect("encoding-changed", site.contrast(writer, reader), () => examples(exchange.writer, writer));
  return true;
}

/** Protobuf writes a list as its items in turn, so a single value is also a list of one. */
export function cardinality({ site, writer, reader, compare }: TypePair): boolean {
  const { exchange } = site;
  if (isSequence(writer) === isSequence(reader)) return false;
  if (exchange.wire.repeatsFields && reader.kind === "list") {
    if (!boxingDiffers(site, writer, exchange.reader.shape(reader.item))) compare(site, writer, reader.item);
  } else if (isSequence(writer) || writer.kind !== "any") {
    site.suspect("cardinality-changed", site.contrast(writer, reader), () => examples(exchange.writer, writer));
  } else {
    return false;
  }
  return true;
}
