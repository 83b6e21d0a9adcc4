export type { CheckProgress } from "../matrix.js";
