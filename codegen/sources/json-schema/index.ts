import { type Declaration, subschemasOf } from "../../model/index.js";
import { Gaps } from "../gaps.js";
import type { SourceContext, SourceFile, SourceResult } from "../source.js";
import { Api, formsOf, ProtobufPayloads } from "./api/index.js";
import { namedPlaces, reportIdleEntries } from "./inputs.js";
import { checkCycles } from "./linking/cycles.js";
import { apiOf } from "./linking/dialect.js";
import { applyDiscriminators } from "./linking/discriminators.js";
import { Library } from "./linking/library.js";
import { Linker } from "./linking/linker.js";
import { positionOf } from "./linking/place.js";
import { reachable, type Subschema } from "./linking/subschema.js";
import { lower } from "./lowering/index.js";
import { Runaway } from "./runaway.js";

/**
 * Reads JSON Schemas, and OpenAPI and AsyncAPI documents. `imports` are those that schemas in other languages refer
 * to, and `protobufTypes` are what the `.proto` files declare.
 */
export function readJsonSchemas(
  entries: SourceFile[],
  context: SourceContext,
  imports: SourceFile[] = [],
  protobufTypes: Declaration[] = [],
): SourceResult {
  try {
    return read(entries, context, imports, protobufTypes);
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    context.diagnostics.error(positionOf(error.place), error.message, "Simplify the references that start here.");
    return { declarations: [] };
  }
}

function read(
  entries: SourceFile[],
  context: SourceContext,
  imports: SourceFile[],
  protobufTypes: Declaration[],
): SourceResult {
  const { diagnostics } = context;
  const errorCount = (): number => diagnostics.all.filter(({ severity }) => severity === "error").length;
  const earlierErrors = errorCount();
  const gaps = new Gaps(diagnostics);
  const library = new Library(entries, imports, context);
  const apis = library.documents
    .filter(({ entry, parsed }) => entry && apiOf(parsed.value)?.isSupported)
    .map((document) => new Api(document, library, context, gaps));
  const linker = new Linker(library, context, gaps);
  const wanted = linker.link(library.documents.flatMap(namedPlaces));
  const roots = [...wanted, ...apis.flatMap((api) => api.link(linker))];
  reportIdleEntries(library.documents, context, gaps);
  const linked = reachable(roots, neighboursOf);
  applyDiscriminators(linked);
  const written = linked.some(({ discriminator }) => discriminator) ? reachable(roots, neighboursOf) : linked;
  checkCycles(written, diagnostics);
  if (errorCount() > earlierErrors) return { declarations: [] };

  const forms = formsOf(apis.some(({ isHttp }) => isHttp) ? written : []);
  const bodiesOf = (isHttp: boolean): Subschema[] =>
    apis.flatMap((api) => (api.isHttp === isHttp ? api.bodies(forms) : []));
  const components = wanted.filter(({ place }) =>
    apis.some((api) => api.isHttp && api.document === place.resource.document),
  );
  const componentForms = components.flatMap((one) => [forms.request.of(one), forms.response.of(one)]);
  const groups = { wanted, messages: bodiesOf(false), http: [...componentForms, ...bodiesOf(true)] };
  const bodies = [...groups.messages, ...groups.http];
  const subschemas = bodies.length > 0 ? reachable([...written, ...bodies], neighboursOf) : written;
  const { ids, declarations, documents } = lower(groups, subschemas, diagnostics, gaps);
  const payloads = new ProtobufPayloads(protobufTypes, context);
  const operations = apis.flatMap((api) => api.operations(ids, payloads));
  return { declarations: [...declarations, ...payloads.declarations], documents, operations, unread: gaps.all };
}

function neighboursOf({ keywords, discriminator }: Subschema): Subschema[] {
  const parts = subschemasOf(keywords);
  return discriminator ? [...parts, ...discriminator.mapping.values()] : parts;
}
