export { readFunction } from "../self-describing/index.js";
