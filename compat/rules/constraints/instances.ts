import type { Json, JsonType, Rule } from "../../../codegen/model/index.js";
import { remember } from "../../maps.js";
import type { Origins } from "../../matching/origins.js";
import { numbersNear, textsNear } from "../../values/allowed.js";
import { samplesOf } from "../../values/patterns.js";
import { itemRules, type Judge, propertyRules, type Step } from "./refusals.js";

type JsonObject = Record<string, Json>;

/** The reader's rules for the same place, which say where to look. */
interface Aim {
  judge: Judge;
  rules: Rule[];
  /** The writer's, before any of their branches was chosen. */
  written: Rule[];
  path: Step[];
  /** The writer's rules are those of the message that is being compared. */
  isOwn: boolean;
  /** It leads from the reader back to the writer, and into every message on the way. */
  isReversed?: true;
  /** Told of each place whose rules differ, and whether the writer's were found to have any value. */
  visit(path: Step[], patterns: string[], hasValues: boolean): void;
}

const kinds: JsonType[] = ["string", "integer", "number", "boolean", "object", "array", "null"];
const plainTexts = ["a", "", "b", "A", "1", "a b", "é", "abc-123_x", "a".repeat(300)];
const plainNumbers = [1, 0, 2, -1, 3, 20, 0.5, -0.5, 0.125, 1e6 + 1, -1e6 - 1, 1e15 + 1];
const choosing = ["$ref", "allOf", "anyOf", "oneOf", "type"];
const mostShared = 500;
const made = new WeakMap<Judge, Instances>();
const deepest = 8;
const mostMembers = 2000;

/** JSON values that a revision's rules take, the plainest first. With an aim, they seek out what other rules refuse. */
export class Instances {
  readonly #judge: Judge;
  readonly #origins: Origins;
  readonly #numbers = new Map<Rule, number>();
  readonly #examples = new Map<string, Json | undefined>();

  constructor(judge: Judge) {
    this.#judge = judge;
    this.#origins = judge.origins;
  }

  static of(judge: Judge): Instances {
    return remember(made, judge, () => new Instances(judge));
  }

  *of(rules: Rule[], aim?: Aim): Generator<Json> {
    const allHints = aim ? [...aim.judge.origins.inPlace(aim.rules).keys()] : [];
    const isPaired = aim && !aim.isOwn && !aim.isReversed && allHints.some((rule) => aim.judge.origins.isMessage(rule));
    const outerHints = isPaired ? [...aim.judge.origins.inPlace(aim.rules, false).keys()] : allHints;
    const rivals = isPaired ? this.#rivalsIn(outerHints, aim) : [];
    const onlyChooses = outerHints.every((rule) => Object.keys(rule).every((keyword) => choosing.includes(keyword)));
    const patterns = new Set<string>();
    let hasValues = false;
    for (const parts of this.#ways(rules, [])) {
      // What is inside a message is left to the comparison of that message.
      const message = isPaired ? parts.find((rule) => this.#origins.isMessage(rule)) : undefined;
      const twin = message && outerHints.find(({ $ref }) => $ref === message.$ref);
      const hints = message ? outerHints : allHints;
      const inner = aim && aim.path.length < deepest && !message ? aim : undefined;
      // That no other branch takes the value is worth the time only where it is part of another.
      const demands = parts
        .filter(({ $ref }) => $ref === undefined)
        .map((rule) => (aim?.path.length === 0 ? withoutChoices(rule) : rule));
      const sources = [
        twin && onlyChooses ? [] : this.#candidates(parts, hints, inner),
        twin && aim ? this.#shared(parts, twin, rivals, aim) : [],
      ];
      hasValues ||= twin !== undefined;
      for (const source of sources) {
        for (const value of source) {
          if (!demands.every((rule) => this.#judge.takes(rule, value))) continue;
          hasValues = true;
          const isFreeText = typeof value === "string" && !parts.some((rule) => rule.enum);
          for (const { pattern } of isFreeText ? hints : [])
            if (pattern !== undefined && !parts.some((rule) => rule.pattern === pattern)) patterns.add(pattern);
          yield value;
        }
      }
    }
    const isEmpty = this.#flatten(rules).some(({ type }) => type?.length === 0);
    aim?.visit(aim.path, [...patterns], hasValues || isEmpty);
  }

  /** The reader's messages that may newly take another branch's values, where `oneOf` forbids that. */
  #rivalsIn(hints: Rule[], { written, judge: { origins } }: Aim): Rule[] {
    const own = [...this.#origins.inPlace(written, false).keys()];
    const [before, after] = [own, hints].map((all) => all.filter(({ oneOf }) => oneOf).length) as [number, number];
    const known = new Set(
      after > before
        ? []
        : own.filter((rule) => this.#origins.isMessage(rule)).map((rule) => this.#origins.fingerprint(rule)),
    );
    return after === 0 ? [] : hints.filter((rule) => origins.isMessage(rule) && !known.has(origins.fingerprint(rule)));
  }

  /** Values that the reader takes both as `twin`, which is its form of `parts`, and as one of `rivals`. */
  *#shared(parts: Rule[], twin: Rule, rivals: Rule[], aim: Aim): Generator<Json> {
    const tags = parts.flatMap(({ properties = {} }) =>
      Object.entries(properties).flatMap(([name, rule]) => (rule.enum?.length === 1 ? [[name, rule.enum[0]]] : [])),
    );
    const isClosed = parts.some(
      ({ additionalProperties, patternProperties }) => additionalProperties?.type?.length === 0 && !patternProperties,
    );
    const names = {
      possible: isClosed ? namesIn(parts) : undefined,
      required: parts.flatMap(({ required = [] }) => required),
    };
    for (const rival of rivals) {
      if (rival.$ref === twin.$ref || aim.judge.isMisfit(rival, Object.fromEntries(tags), names)) continue;
      // What the rival did not take before is the likeliest to have been valid.
      const reverse = {
        judge: this.#judge,
        rules: [rival],
        written: [rival],
        path: aim.path,
        isOwn: true,
        visit: () => {},
      };
      let count = 0;
      for (const value of Instances.of(aim.judge).of([twin, rival], { ...reverse, isReversed: true })) {
        yield value;
        if (++count === mostShared) break;
      }
    }
  }

  #example(rules: Rule[]): Json | undefined {
    const key = rules.map((rule) => remember(this.#numbers, rule, () => this.#numbers.size)).join();
    if (!this.#examples.has(key)) {
      // A rule that needs a value of itself has none that way.
      this.#examples.set(key, undefined);
      this.#examples.set(key, this.of(rules).next().value);
    }
    return this.#examples.get(key);
  }

  /** `rules` with all that they include. With a value, also what its properties bring into force. */
  #flatten(rules: Rule[], value?: JsonObject): Rule[] {
    const parts = new Set(rules);
    for (const part of parts) {
      const included = part.$ref === undefined ? (part.allOf ?? []) : [this.#origins.at(part.$ref)];
      const chosen = value && part.if && (this.#judge.takes(part.if, value) ? part.then : part.else);
      const dependent = Object.entries(part.dependentSchemas ?? {}).filter(
        ([name]) => value && Object.hasOwn(value, name),
      );
      for (const rule of [...included, ...(chosen ? [chosen] : []), ...dependent.map(([, each]) => each)])
        parts.add(rule);
    }
    return [...parts];
  }

  /** The sets of rules that a value can meet: each branch of each union in turn, and each condition. */
  *#ways(rules: Rule[], decided: Rule[][], isVaried = true): Generator<Rule[]> {
    const parts = this.#flatten(rules);
    const choice = parts
      .flatMap(({ oneOf, anyOf }) => [oneOf, anyOf])
      .find((branches) => branches && !decided.includes(branches));
    if (choice) {
      // Beyond three unions at once, the combinations are too many to try them all.
      for (const branch of decided.length < 3 ? choice : choice.slice(0, 1))
        yield* this.#ways([...parts, branch], [...decided, choice], isVaried);
      return;
    }
    yield parts;
    for (const part of isVaried ? parts : []) {
      if (part.if) yield* this.#ways([...parts, part.if, part.then ?? {}], decided, false);
      if (part.else) yield* this.#ways([...parts, part.else], decided, false);
    }
  }

  *#candidates(parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
    const listed = parts.find((rule) => rule.enum)?.enum;
    if (listed) {
      yield* listed;
      return;
    }
    const allowed = kinds.filter((kind) =>
      parts.every(({ type }) => !type || type.includes(kind) || (kind === "integer" && type.includes("number"))),
    );
    const isObject = parts.some(({ properties, required }) => properties ?? required);
    const all = [...this.#conditionsOf(parts), ...hints];
    for (const kind of isObject
      ? allowed.toSorted((left, right) => Number(right === "object") - Number(left === "object"))
      : allowed) {
      if (kind === "string")
        yield* [
          ...textsNear(parts.filter(({ format, pattern }) => format ?? pattern)),
          "a",
          ...textsNear(all),
          ...plainTexts,
        ];
      else if (kind === "integer" || kind === "number")
        yield* [1, ...numbersNear(all), ...plainNumbers].filter(
          (number) => Number.isInteger(number) === (kind === "integer"),
        );
      else if (kind === "boolean") yield* [true, false];
      else if (kind === "null") yield null;
      else yield* kind === "array" ? this.#arrays(parts, hints, aim) : this.#objects(parts, hints, aim);
    }
    yield* all.flatMap((rule) => rule.enum ?? []);
  }

  /** `parts`, and what they ask under any condition. Their choices are made already. */
  #conditionsOf(parts: Rule[]): Rule[] {
    const conditional = parts.flatMap((rule) => [
      rule.not,
      rule.if,
      rule.then,
      rule.else,
      ...Object.values(rule.dependentSchemas ?? {}),
    ]);
    return [...parts, ...this.#origins.inPlace(conditional.filter((rule) => rule !== undefined)).keys()];
  }

  /** The values of a member, if the reader's rules for it differ. */
  #varied(parts: Rule[], aim: Aim | undefined, step: Step, rulesOf: (rule: Rule) => Rule[]): Iterable<Json> {
    if (!aim) return [];
    const spell = (origins: Origins, rules: Rule[]): string =>
      [...origins.inPlace(rules)]
        .flatMap(([rule, route]) =>
          rulesOf(rule).map((each) => route + (aim.isReversed ? origins.fingerprint(each) : origins.surface(each))),
        )
        .join();
    if (spell(this.#origins, aim.written) === spell(aim.judge.origins, aim.rules)) return [];
    const rules = [...aim.judge.origins.inPlace(aim.rules).keys()].flatMap(rulesOf);
    const written = [...this.#origins.inPlace(aim.written).keys()].flatMap(rulesOf);
    return rules.length > 0
      ? this.of(parts.flatMap(rulesOf), { ...aim, rules, written, path: [...aim.path, step], isOwn: false })
      : [];
  }

  *#arrays(parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
    const all = [...parts, ...hints];
    const rulesAt = (index: number): Rule[] => parts.flatMap((rule) => itemRules(rule, index));
    const places = Math.max(0, ...all.map(({ prefixItems = [] }) => prefixItems.length));
    const wanted = parts.flatMap(({ contains, minContains = 1 }) =>
      contains ? Array<Rule>(Math.min(minContains, mostMembers)).fill(contains) : [],
    );
    const least = Math.max(wanted.length, ...parts.map(({ minItems = 0 }) => minItems));
    const isUnique = parts.some(({ uniqueItems }) => uniqueItems);
    const build = (length: number, demands = wanted, pinned?: [index: number, item: Json]): Json[] => {
      const items: Json[] = [];
      for (let index = 0; index < Math.min(length, mostMembers); index++) {
        const demand = demands[length - 1 - index];
        const rules = [...rulesAt(index), ...(demand ? [demand] : [])];
        const item =
          pinned?.[0] === index
            ? pinned[1]
            : isUnique
              ? this.#another(rules, [...items, ...(pinned ? [pinned[1]] : [])])
              : this.#example(rules);
        if (item === undefined) break;
        items.push(item);
      }
      return items;
    };
    const others = (contains: Rule | undefined, count: number): Rule[] =>
      contains ? Array<Rule>(count).fill({ not: contains }) : [];
    const lengths = all.flatMap(({ minItems, maxItems }) =>
      [minItems ?? [], maxItems === undefined ? [] : [maxItems, maxItems + 1]].flat(),
    );
    for (const length of new Set([least, least + 1, least + 2, places + 1, ...lengths])) {
      yield build(length);
      for (const { contains } of all.filter((rule) => rule.contains))
        yield build(length, [...wanted, ...others(contains, length)]);
    }
    for (const { contains, maxContains } of all) {
      const count = Math.min((maxContains ?? least) + 1, mostMembers);
      if (contains) yield build(count, Array<Rule>(count).fill(contains));
    }
    for (let index = 0; index <= places; index++) {
      const rulesOf = (rule: Rule): Rule[] => [
        ...itemRules(rule, index),
        ...(rule.contains && hints.includes(rule) ? [rule.contains] : []),
      ];
      for (const item of this.#varied(parts, aim, index, rulesOf)) {
        yield build(Math.max(least, index + 1), wanted, [index, item]);
        if (wanted.length > 0) yield build(Math.max(least, index) + 1, wanted, [index, item]);
      }
    }
  }

  /** A value that is none of `taken`. */
  #another(rules: Rule[], taken: Json[]): Json | undefined {
    const texts = new Set(taken.map((item) => JSON.stringify(item)));
    const isNew = (value: Json): boolean => !texts.has(JSON.stringify(value));
    for (const value of this.of(rules)) if (isNew(value)) return value;
    return [`a${taken.length}`, 100 + taken.length].find((value) =>
      rules.every((rule) => this.#judge.takes(rule, value)),
    );
  }

  *#objects(parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
    const least = this.#completed(parts, {});
    yield least;
    // A tag decides which conditions hold, so each value that a condition speaks of gives another start.
    const conditions = [...(aim ? this.#conditionsOf(parts) : []), ...hints].filter((rule) => rule.if);
    const tests = conditions.flatMap((rule) => [
      ...(hints.includes(rule) && aim ? aim.judge.origins : this.#origins).inPlace([rule.if as Rule]).keys(),
    ]);
    const tags = [
      ...new Set(tests.flatMap(({ properties = {}, required = [] }) => [...Object.keys(properties), ...required])),
    ];
    const tagged = tags.flatMap((name) => {
      const rules = parts.flatMap((rule) => propertyRules(rule, name));
      const named = tests.flatMap((test) => propertyRules(test, name));
      const values =
        rules.length > 0 && aim
          ? this.of(rules, { ...aim, rules: named, path: Array(deepest).fill(name), isOwn: false, visit: () => {} })
          : [];
      return [...new Set(values)].slice(0, 64).map((value) => this.#completed(parts, { [name]: value }));
    });
    for (const start of [least, ...tagged]) {
      const active = this.#flatten(parts, start);
      const declared = namesIn(active);
      const undeclared = this.#otherNames(active, hints).filter((name) => !declared.includes(name));
      const filled = (names: string[]): JsonObject => this.#completed(parts, start, names);
      if (start !== least) yield start;
      yield filled(declared);
      if (!aim && hints.length > 0 && !hints.some(limitsNames)) continue;
      for (const name of [...declared, ...undeclared]) if (!Object.hasOwn(start, name)) yield filled([name]);
      for (const { required, maxProperties } of hints) {
        if (required) yield filled(required.filter((name) => declared.includes(name)));
        if (maxProperties !== undefined) yield this.#padded(active, filled(declared), maxProperties + 1);
      }
      for (const name of [...declared, ...undeclared]) {
        const isOthers = undeclared.includes(name) && !active.some((rule) => propertyRules(rule, name).length > 0);
        if (isOthers && hints.some(({ properties = {} }) => Object.hasOwn(properties, name))) continue;
        for (const value of this.#varied(active, aim, name, (rule) => propertyRules(rule, name)))
          yield this.#completed(parts, { ...start, [name]: value });
      }
    }
  }

  /** Names that no `properties` of either side has. */
  #otherNames(parts: Rule[], hints: Rule[]): string[] {
    const all = [...parts, ...hints];
    const patterned = all.flatMap(({ patternProperties = {} }) =>
      Object.keys(patternProperties).flatMap((pattern) => samplesOf(pattern).slice(0, 2)),
    );
    const own = parts.flatMap(({ propertyNames }) => propertyNames ?? []);
    const isNamed = all.some(({ propertyNames }) => propertyNames);
    const hinted = hints.flatMap(({ propertyNames }) => propertyNames ?? []);
    const named = isNamed ? [...this.of([{ type: ["string"] }, ...own]), ...textsNear(hinted)] : [];
    const known = namesIn(hints);
    return [...new Set(["extra", ...patterned, ...(named as string[]).slice(0, 200)])].filter(
      (name) => !known.includes(name),
    );
  }

  /** `given`, with `names` and all that the rules then require. */
  #completed(parts: Rule[], given: JsonObject, names: string[] = []): JsonObject {
    let value = given;
    for (let round = 0; round < 4; round++) {
      const active = this.#flatten(parts, value);
      const dependent = active.flatMap(({ dependentRequired = {} }) =>
        Object.entries(dependentRequired).flatMap(([name, needs]) => (Object.hasOwn(value, name) ? needs : [])),
      );
      const entries = [
        ...new Set([...active.flatMap(({ required = [] }) => required), ...dependent, ...names]),
      ].flatMap((name): [string, Json][] => {
        if (Object.hasOwn(given, name)) return [];
        const rules = active.flatMap((rule) => propertyRules(rule, name));
        const isSound =
          Object.hasOwn(value, name) && rules.every((rule) => this.#judge.takes(rule, value[name] as Json));
        const item = isSound ? undefined : this.#example(rules);
        return item === undefined ? [] : [[name, item]];
      });
      value = { ...value, ...Object.fromEntries(entries) };
      const isConditional = active.some((rule) => rule.if ?? rule.dependentSchemas ?? rule.dependentRequired);
      if (entries.length === 0 || !isConditional) break;
    }
    return this.#padded(parts, value, Math.max(0, ...parts.map(({ minProperties = 0 }) => minProperties)));
  }

  #padded(parts: Rule[], value: JsonObject, count: number): JsonObject {
    const entries = Object.entries(value);
    if (entries.length >= count) return value;
    const numbered = Array.from({ length: Math.min(count, mostMembers) }, (_, index) => `extra${index}`);
    for (const name of new Set([...namesIn(parts), ...this.#otherNames(parts, []), ...numbered])) {
      const isValidName = parts.every(({ propertyNames }) => !propertyNames || this.#judge.takes(propertyNames, name));
      const item =
        isValidName && !Object.hasOwn(value, name)
          ? this.#example(parts.flatMap((rule) => propertyRules(rule, name)))
          : undefined;
      if (item !== undefined && entries.push([name, item]) >= count) break;
    }
    return Object.fromEntries(entries);
  }
}

function withoutChoices(rule: Rule): Rule {
  const { oneOf, anyOf, allOf: _, unevaluatedItems: __, unevaluatedProperties: ___, ...rest } = rule;
  return oneOf || anyOf ? rest : rule;
}

function namesIn(rules: Rule[]): string[] {
  const names = rules.flatMap(({ properties = {}, required = [], dependentRequired = {}, dependentSchemas = {} }) => [
    ...Object.keys(properties),
    ...required,
    ...Object.entries(dependentRequired).flat(2),
    ...Object.keys(dependentSchemas),
  ]);
  return [...new Set(names)];
}

function limitsNames(rule: Rule): boolean {
  return ["not", "if", "maxProperties", "propertyNames", "dependentRequired", "dependentSchemas"].some(
    (keyword) => keyword in rule,
  );
}
