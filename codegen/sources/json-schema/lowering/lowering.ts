import { type JsonType, reference, scalar, type Type, type UnionCase } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";
import { maxNesting, Runaway } from "../runaway.js";
import { describe, Keys } from "./annotations.js";
import { tagLabel } from "./branch-labels.js";
import { constraintsOf } from "./constraints.js";
import type { Context } from "./context.js";
import { enumerable, enumValues } from "./enums.js";
import { allKinds } from "./kinds.js";
import { dictionaryValues } from "./members.js";
import { messageBody } from "./messages.js";
import { below, type Name } from "./names.js";
import { arrayType, eitherType, type ScalarKind, scalarType } from "./plain-types.js";
import { type Body, type Heading, Register } from "./register.js";
import { shapeOf, shapeOfAll } from "./shape.js";
import type { Member, Site } from "./site.js";
import type { Tagging } from "./tags.js";
import { plainForms, type Variant, variantsOf } from "./variants.js";

/** A message, enum or union that is yet to be declared. */
interface Plan extends Site {
  /** Its name below a definition that allows other values too. */
  role: "Object" | "Enum" | "Union";
  kind: JsonType;
  /** Tells it from the other plans of its shape. */
  detail: unknown;
  build(name: Name): Body;
}

/** Turns shapes into types, and declares those that need a name. */
export class Lowering {
  readonly register: Register;
  readonly #context: Context;
  /** The shapes whose lists and maps are being lowered around the present one. */
  readonly #open: string[] = [];
  readonly #tagNames: { name: Name; message: string }[] = [];

  constructor(context: Context) {
    this.#context = context;
    const owners = [...context.names].filter(([part]) => context.isDeclared(part));
    // What operations add takes the names that are left.
    const early = owners.filter(([{ title, form, place }]) => !(title ?? form ?? place.late));
    this.register = new Register(early.map(([, name]) => name));
  }

  /** Names the cases after their tags too, where they go by something else. The ids of those names. */
  declareTagNames(): string[] {
    return this.#tagNames.splice(0).flatMap(({ name, message }) => {
      if (this.register.isTaken(name)) return [];
      const origin = this.register.origins.get(message) ?? {};
      const head = (): Heading => ({ name, origin, ...describe((origin.allOf?.at(-1) ?? name.owner).place, []) });
      return this.register.declare(`${message} ${name.segments}`, head, () => ({
        kind: "alias",
        type: reference(message),
        formOf: message,
      }));
    });
  }

  /** The id of a root's or a definition's declaration. */
  declareNamed(subschema: Subschema): string {
    const name = this.#context.names.get(subschema) as Name;
    const head = (): Heading => ({ name, origin: { allOf: [subschema] }, ...describe(subschema.place, [subschema]) });
    return this.register.declare(subschema.uri, head, () => {
      const plan = this.#wholePlan(subschema);
      return plan?.build(name) ?? { kind: "alias", type: this.#eitherOf(this.#ownVariants(subschema)) };
    });
  }

  readonly #ownVariants = memoize((subschema: Subschema) => {
    const name = this.#context.names.get(subschema) as Name;
    return variantsOf(this.#context, { shape: shapeOf(subschema), name }, subschema);
  });

  /** The message, enum or union that a definition is, if it is nothing else and is written there. */
  readonly #wholePlan = memoize((subschema: Subschema): Plan | undefined => {
    const [only, ...others] = this.#ownVariants(subschema);
    const plan = only && others.length === 0 ? this.#planOf(only) : undefined;
    if (!plan || (only?.form === "values" && enumerable(only.members).length < only.members.length)) return undefined;
    return this.#homeOf(plan).name === this.#context.names.get(subschema) ? plan : undefined;
  });

  readonly #typeOf = (site: Site): Type => {
    const { shape, name } = site;
    if (shape.isScalar) return eitherType(plainForms(shape).map((kind) => scalarType(shape, kind as ScalarKind)));
    const variants = variantsOf(this.#context, site);
    const [only] = variants;
    if (only?.form === "named" && variants.length === 1 && this.#open.length === 0)
      return this.#referenceTo(only.target);
    const key = `${shape.kinds} ${shape.structure}`;
    if (shape.structure !== "" && this.#open.includes(key)) {
      // A list or map that holds itself can only be written with a name.
      const origin = { allOf: shape.parts };
      const head = (): Heading => ({ name, origin, ...describe((shape.parts.at(-1) as Subschema).place, []) });
      return reference(this.register.declare(key, head, () => ({ kind: "alias", type: this.#typeOf(site) })));
    }
    if (this.#open.push(key) > maxNesting) {
      throw new Runaway(name.owner.place, `Lists and dictionaries nest more than ${maxNesting} deep.`);
    }
    const type = this.#eitherOf(variants);
    this.#open.pop();
    return type;
  };

  #referenceTo(definition: Subschema): Type {
    return reference(this.declareNamed(definition));
  }

  #eitherOf(variants: Variant[]): Type {
    return eitherType(variants.flatMap((variant) => this.#typesOf(variant)));
  }

  #typesOf(variant: Variant): Type[] {
    const { shape, name } = variant;
    const plan = this.#planOf(variant);
    const declared = plan ? [reference(this.#declare(plan))] : [];
    switch (variant.form) {
      case "any":
        return [{ kind: "any" }];
      case "named":
        return [this.#referenceTo(variant.target)];
      case "union":
        return declared;
      case "values":
        return [...declared, ...literalsOf(variant.members)];
      case "array":
        return [arrayType(variant, this.#typeOf)];
      case "object": {
        this.#noticeMissingType(variant);
        const values = dictionaryValues(shape);
        if (!values) return declared;
        const value = this.#typeOf({ shape: values, name: below(name, "Value") });
        return [{ kind: "map", key: scalar("string"), value, ...constraintsOf(shape, "object") }];
      }
      default:
        return [scalarType(shape, variant.form)];
    }
  }

  #noticeMissingType({ shape }: Site): void {
    const part = shape.structural.find(({ keywords }) => keywords.properties);
    if (!part || shape.kinds.length < allKinds.length) return;
    const message = 'Without a "type", this schema allows strings, numbers and arrays too, and so does its type.';
    this.#context.noticeOnce(
      part.place,
      message,
      'Add "type": "object" if it is meant for objects only, or set --implied-types.',
    );
  }

  #planOf(variant: Variant): Plan | undefined {
    const { shape, name } = variant;
    if (variant.form === "object") return dictionaryValues(shape) ? undefined : this.#messagePlan(variant);
    if (variant.form === "union") {
      const detail = variant.cases.map(({ tags }) => tags);
      return {
        shape,
        name,
        role: "Union",
        kind: "object",
        detail,
        build: () => this.#unionBody(variant, this.#homeOf(variant).name),
      };
    }
    const members = variant.form === "values" ? enumerable(variant.members) : [];
    if (members.length === 0) return undefined;
    const detail = members.map(([value]) => value);
    const build = (): Body => ({ kind: "enum", values: enumValues(members), json: "value" });
    return { shape, name, role: "Enum", kind: typeof detail[0] === "string" ? "string" : "integer", detail, build };
  }

  #messagePlan({ shape, name }: Site): Plan {
    const build = (own: Name): Body => messageBody({ shape, name: own }, this.#typeOf, this.#context);
    return { shape, name, role: "Object", kind: "object", detail: null, build };
  }

  #unionBody({ discriminator, cases }: Tagging, name: Name): Body {
    const keys = new Keys(this.#context.diagnostics);
    const lowered = cases.flatMap(({ tags, branch, ...site }) => {
      const message = this.#declare(this.#messagePlan(site));
      const written = branch?.tag === undefined ? branch : branch.keywords.allOf?.[0];
      const { place } = written ?? site.name.owner;
      const key = keys.of(String(tags[0]), written ? [written] : []);
      const label = branch && tagLabel(branch, discriminator, tags);
      if (label) this.#tagNames.push({ name: below(name, label), message });
      return tags.map(
        (tag, index): UnionCase => ({
          tag,
          message,
          ...describe(place, []),
          ...(index === 0 && key !== undefined && { key }),
        }),
      );
    });
    return { kind: "union", discriminator, cases: lowered, layout: "names" };
  }

  /** The innermost subschema that says all of a plan's structure gives it its name, wherever it is used. */
  #homeOf({ shape, name }: Site): { part?: Subschema; name: Name } {
    const { names } = this.#context;
    const part = shape.parts.find((one) => names.has(one) && shapeOf(one).structure === shape.structure);
    return part && shape.structure !== "" ? { part, name: names.get(part) as Name } : { name };
  }

  #declare(plan: Plan): string {
    const { part, name: wanted } = this.#homeOf(plan);
    const { owner } = wanted;
    const isOwners = wanted === this.#context.names.get(owner) && this.#context.isDeclared(owner);
    const whole = isOwners && this.#wholePlan(owner);
    if (whole && identityOf(whole) === identityOf(plan)) return this.declareNamed(owner);
    const name = isOwners ? below(wanted, plan.role) : wanted;
    const { structural, choices, parts } = plan.shape;
    const sources = part ? [part] : [...structural, ...choices.map((choice) => choice.owner)];
    const allowsOthers = shapeOfAll(sources).kinds.join() !== plan.kind;
    const head = (): Heading => ({
      name,
      origin: { ...(allowsOthers && { type: [plan.kind] }), ...(sources.length > 0 && { allOf: sources }) },
      ...describe((sources.at(-1) ?? parts.at(-1) ?? owner).place, sources.slice(-1)),
    });
    // What is combined for one definition is never shared with another, whose names would then depend on the first.
    return this.register.declare(`${(part ?? owner).uri}\n${identityOf(plan)}`, head, () => plan.build(name));
  }
}

function identityOf({ role, detail, shape }: Plan): string {
  return `${role} ${JSON.stringify(detail)}\n${shape.structure}`;
}

/** The members that are not in an enum. */
function literalsOf(members: Member[]): Type[] {
  const inEnum = new Set(enumerable(members));
  const values = members.filter((member) => !inEnum.has(member)).map(([value]) => (value === 0 ? 0 : value));
  const isBoolean = values.includes(true) && values.includes(false);
  return values.map((value) => (isBoolean && typeof value === "boolean" ? scalar("bool") : { kind: "literal", value }));
}
