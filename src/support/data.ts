export * from "../data/data.js";
