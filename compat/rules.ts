export type { Rule } from "./remedies.js";
