export { type Config, configSchema, parseConfig } from "./config.js";
export type { ConsumerConfig } from "./consumers.js";
export type { ContractConfig } from "./contracts.js";
export type { Acceptance } from "./policy.js";
export type { FieldSettings, Naming, TypeSettings } from "./settings.js";
