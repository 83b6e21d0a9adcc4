/** What `--emit` adds to the types and codecs. An output for each module goes in `<module>.<output>.ts`. */
export const requestedOutputs = [
  "validate",
  "zod",
  "grpc",
  "rpc",
  "descriptors",
  "equality",
  "patch",
  "bind",
  "field-mask",
] as const;
export type RequestedOutput = (typeof requestedOutputs)[number];
