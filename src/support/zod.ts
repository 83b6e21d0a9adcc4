export { countProperties, hasUniqueItems, refineConverted, refineProperties } from "../validate/zod.js";
