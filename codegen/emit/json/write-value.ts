export { writeFunction } from "../self-describing/index.js";
