export { type AuditOptions, audit } from "./audit/audit.js";
export { type AuditForm, renderAudit } from "./audit/render.js";
export { type AuditGroup, type AuditReport, mergeAudits } from "./audit/report.js";
export { type Inference, type InferOptions, infer } from "./infer/infer.js";
export { type MigrateOptions, migrate, type Rejected } from "./migrate/migrate.js";
export { type SampleOptions, sampleValues } from "./samples/sample-values.js";
