// The one algorithm of the formats whose payloads describe themselves: MessagePack and JSON. Each is a `Dialect` of it.
export * from "./access.js";
export * from "./declarations.js";
export * from "./dialect.js";
export * from "./plan.js";
export * from "./scope.js";
export * from "./values.js";
export { labelledSteps } from "./write-message.js";
