export type { JsonObject, JsonValue } from "../values.js";
export { packAny, unpackAny } from "./any.js";
export { durationFromMillis, durationToMillis } from "./duration.js";
export { enumName, enumValue } from "./enums.js";
export { fromJson, toJson } from "./json.js";
export { timestampFromDate, timestampToDate } from "./timestamp.js";
