export { type ReportForm, renderReport } from "../reporting/index.js";
