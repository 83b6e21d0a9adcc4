import type { Field, Message } from "../../model/index.js";
import type { Code } from "../code/index.js";
import { keepsUnknown } from "../values/index.js";
import type { Scope } from "./scope.js";

/** What a message's reader and writer share. */
export interface MessagePlan {
  scope: Scope;
  message: Message;
  /** The constant that tells the runtime about its fields. */
  table: Code;
  /** Where the message is a union's case: the field of the discriminator, whose value is known. */
  tag: Field | undefined;
  /** Set where a consumer reads the message in part. */
  passedOver: readonly Field[] | undefined;
  /** Whether its reader gathers unknown data. */
  keeps: boolean;
}

export function planMessage(scope: Scope, message: Message, tag?: Field): MessagePlan {
  const passedOver = scope.unit.passedOver(message)?.filter(({ property }) => property !== tag?.property);
  const table = scope.dialect.table(scope, message, passedOver ?? []);
  return { scope, message, table, tag, passedOver, keeps: keepsUnknown(message) && !passedOver };
}

/** A required literal needs no label, as the reader knows its value. */
export function isConstant({ presence, type }: Field): boolean {
  return presence === "required" && type.kind === "literal";
}
