// An interpreter of the pattern language that shares no code with the compiler.

export const int = (value) => ({ type: "int", value, php: String(value) });
export const string = (value) => ({ type: "string", value, php: `'${value}'` });
export const keyword = (php) => ({ type: php === "null" ? "null" : "bool", value: php, php });
export const NULL = keyword("null");
export const ANCESTRY = {
  Point: ["Point"],
  Fixed: ["Fixed"],
  Pixel: ["Pixel", "Point"],
  Noisy: ["Noisy"],
  Suit: ["Suit"],
};

const isList = ({ entries }) => entries.every(([key], position) => key === position);
const keyValue = (key) => (typeof key === "number" ? int(key) : string(key));
const numberIn = ({ type, value }) => (type === "int" || type === "float" || /^\d+$/.test(value) ? Number(value) : NaN);

function hasType(value, name) {
  if (name === "mixed" || name === value.type || (value.type === "bool" && name === value.value)) return true;
  return (name === "iterable" && value.type === "array") || (ANCESTRY[value.class] ?? []).includes(name);
}

function partsOf(pattern) {
  const { parts = [], elements = [], fields = [], inner, key } = pattern;
  return [...parts, ...[...elements, ...fields].map((part) => part.inner), key, inner].filter(Boolean);
}

export function variablesOf(pattern) {
  const own = pattern.kind === "binding" ? pattern.name : pattern.rest?.name;
  return [...new Set([...(own ? [own] : []), ...partsOf(pattern).flatMap(variablesOf)])];
}

const noisyPins = (pattern) => (pattern.isNoisy ? "p" : partsOf(pattern).map(noisyPins).join(""));

/** The elements with the keys that they have in this array. */
function located({ elements, rest }, { entries }) {
  return elements.map((element, position) => {
    const isAfterRest = rest && position >= rest.position;
    return { ...element, key: isAfterRest ? entries.length - elements.length + position : element.key };
  });
}

const needsList = ({ isKeyed, rest, elements }) => !isKeyed && rest && (rest.name || rest.position < elements.length);

/** The groups of a regular expression, or null if the text does not match it. */
function groupsOf(pattern, value) {
  const match = value.type === "string" && pattern.expression.exec(value.value);
  const textOf = (name) => (match.groups[name] === undefined ? NULL : string(match.groups[name]));
  return match ? Object.fromEntries(pattern.fields.map(({ name }) => [name, textOf(name)])) : null;
}

function matchesArray(pattern, value, run) {
  if (value.type !== "array" || (needsList(pattern) && !isList(value))) return false;
  const entries = new Map(value.entries);
  const elements = located(pattern, value);
  const required = elements.filter(({ isOptional }) => !isOptional).length;
  const present = elements.filter(({ key, isOptional }) => isOptional && entries.has(key)).length;
  if (pattern.rest ? entries.size < required : entries.size !== required + present) return false;
  const others = value.entries.filter(([key]) => !elements.some((element) => element.key === key));
  const rest = pattern.isKeyed ? others : others.map(([, entry], position) => [position, entry]);
  if (pattern.rest?.name) run.bindings.push([pattern.rest.name, { type: "array", entries: rest }]);
  return elements.every(({ key, isOptional, inner }) => {
    if (entries.has(key)) return matches(inner, entries.get(key), run);
    run.bindings.push(...variablesOf(inner).map((name) => [name, NULL]));
    return isOptional;
  });
}

function matchesEvery(pattern, value, run) {
  if (value.type !== "array" || (pattern.isList && !isList(value))) return false;
  const { inLoop } = run;
  if (!inLoop && value.entries.length > 0) run.output += noisyPins(pattern);
  run.inLoop = true;
  const passes = value.entries.every(
    ([key, entry]) =>
      (!pattern.key || matches(pattern.key, keyValue(key), run)) &&
      (!pattern.inner || matches(pattern.inner, entry, run)),
  );
  run.inLoop = inLoop;
  return passes;
}

/** Whether the value matches. `run` collects the bindings, and what the getters and pins print. */
export function matches(pattern, value, run = { output: "", bindings: [] }) {
  if (pattern.isNoisy && !run.inLoop) run.output += "p";
  if (pattern.nullable && value.type === "null") return true;
  switch (pattern.kind) {
    case "type":
      return hasType(value, pattern.name);
    case "value":
      return value.type === pattern.value.type && value.value === pattern.value.value;
    case "bounds":
      return pattern.test(numberIn(value));
    case "binding":
      return run.bindings.push([pattern.name, value]) > 0;
    case "named":
      return matches(pattern.inner, value, run);
    case "not":
      return !matches(pattern.inner, value, run);
    case "array":
      return matchesArray(pattern, value, run);
    case "every":
      return matchesEvery(pattern, value, run);
    case "regex": {
      const groups = groupsOf(pattern, value);
      return groups !== null && pattern.fields.every(({ name, inner }) => matches(inner, groups[name], run));
    }
    case "object":
      return (
        hasType(value, pattern.name) &&
        pattern.fields.every(({ name, isCall, inner }) => {
          run.output += (isCall ? name.toUpperCase() : "") + (value.class === "Noisy" ? name : "");
          return matches(inner, value[name], run);
        })
      );
    case "and":
      return pattern.parts.every((part) => matches(part, value, run));
    default:
      return pattern.parts.some((part) => {
        const { length } = run.bindings;
        return matches(part, value, run) || void (run.bindings.length = length);
      });
  }
}

function hasParts(pattern) {
  const isGroup = /^(?:named|and|or)$/.test(pattern.kind);
  return isGroup ? partsOf(pattern).some(hasParts) : pattern.kind !== "not" && partsOf(pattern).length > 0;
}

function isLiteral(pattern) {
  if (pattern.kind === "named" || pattern.kind === "or") return !pattern.nullable && partsOf(pattern).every(isLiteral);
  return pattern.kind === "value"
    ? pattern.php[0] !== "^"
    : pattern.kind === "type" && /^(?:true|false|null)$/.test(pattern.name);
}

/** Whether the value has the pattern's type, class and literal-valued keys. Undefined if it has none of them. */
function fits(pattern, value) {
  if (pattern.nullable) return value.type === "null" || fits({ ...pattern, nullable: false }, value) === true;
  const answers = () => partsOf(pattern).map((part) => fits(part, value));
  switch (pattern.kind) {
    case "or":
      return answers().find((answer) => answer) ?? answers().find((answer) => answer === false);
    case "and":
    case "named":
      return answers().find((answer) => answer === false) ?? answers().find((answer) => answer);
    case "type":
    case "object":
      return pattern.name === "mixed" ? undefined : hasType(value, pattern.name);
    case "regex":
      return value.type === "string";
    case "every":
      return value.type === "array" && (!pattern.isList || isList(value));
    case "array": {
      if (value.type !== "array" || (needsList(pattern) && !isList(value))) return false;
      const entries = new Map(value.entries);
      return located(pattern, value)
        .filter(({ inner }) => isLiteral(inner))
        .every(({ key, isOptional, inner }) => (entries.has(key) ? matches(inner, entries.get(key)) : isOptional));
    }
  }
}

function inArray(pattern, value, here, into) {
  const { rest, isKeyed } = pattern;
  const entries = new Map(value.entries);
  const elements = located(pattern, value);
  const hasWrongCount = rest ? entries.size < elements.length : entries.size !== elements.length;
  if ((!isKeyed && hasWrongCount) || (needsList(pattern) && !isList(value))) return here;
  const missing = elements.find(({ key, isOptional }) => !isOptional && !entries.has(key));
  if (missing) return { path: [missing.key], expected: missing.inner.php, found: "missing" };
  const extra = !rest && value.entries.find(([key]) => !elements.some((element) => element.key === key));
  if (extra) return { path: [extra[0]], expected: here.expected, found: "unexpected" };
  return into(elements.filter(({ key }) => entries.has(key)).map(({ key, inner }) => [key, inner, entries.get(key)]));
}

/** What `as` reports for a value that does not match. */
export function explain(pattern, value) {
  const here = { path: [], expected: pattern.php, found: value.class ?? value.type };
  const into = (parts) => {
    const [step, inner, part] = parts.find(([, inner, part]) => inner && !matches(inner, part));
    const failure = explain(inner, part);
    return { ...failure, path: [step, ...failure.path] };
  };
  if (pattern.nullable && !fits(pattern, value)) return here;
  switch (pattern.kind) {
    case "named": {
      const failure = explain(pattern.inner, value);
      return failure.path.length > 0 ? failure : here;
    }
    case "and": {
      const failing = pattern.parts.find((part) => !matches(part, value));
      return hasParts(failing) ? explain(failing, value) : here;
    }
    case "or": {
      const fitting = pattern.parts.filter((part) => fits(part, value));
      return fitting.length === 1 ? explain(fitting[0], value) : here;
    }
    case "array":
      return value.type === "array" ? inArray(pattern, value, here, into) : here;
    case "every":
      if (!fits(pattern, value)) return here;
      return into(
        value.entries.flatMap(([key, entry]) => [
          [key, pattern.key, keyValue(key)],
          [key, pattern.inner, entry],
        ]),
      );
    case "regex":
    case "object": {
      const owner = pattern.kind === "regex" ? groupsOf(pattern, value) : hasType(value, pattern.name) && value;
      return owner ? into(pattern.fields.map(({ name, inner }) => [name, inner, owner[name]])) : here;
    }
    default:
      return here;
  }
}
