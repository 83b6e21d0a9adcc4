export { checkDocument, conforms } from "./check-document.js";
export { didYouMean, nearestName } from "./nearest-name.js";
export { type DocumentPath, type ParsedDocument, parseDocument } from "./parse-document.js";
