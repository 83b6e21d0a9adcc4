export { type Endpoint, httpHandler, type ResponseOptions, respond } from "./handler.js";
export { HttpError } from "./http-error.js";
export { mediaTypes } from "./media-types.js";
export { type BodyOptions, readBody } from "./read-body.js";
