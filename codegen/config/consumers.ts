import { z } from "zod";
import { listOf, text } from "./lists.js";

const consumer = z
  .strictObject({
    reads: listOf(text).describe("The fields that it reads, by full name or glob. The default is all."),
    contracts: listOf(text).describe("The contracts that it takes. The default is those whose fields it reads."),
    runs: listOf(text).describe("The releases that it is deployed with. The default is the live ones."),
  })
  .partial();

export const consumers = {
  consumers: z
    .record(z.string().regex(/^\w[\w.-]*$/, 'It names a folder, so use letters, digits, "_", "-" and "."'), consumer)
    .describe("The services that read the messages, by name."),
  consumer: text.describe("Has `check` answer for this consumer alone."),
};

export type ConsumerConfig = z.output<typeof consumer>;
