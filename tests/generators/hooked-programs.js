// Small class hierarchies with hooks and set visibility, and accesses to them from several scopes.

const PRELUDE = `
set_error_handler(function ($level, $message) { echo "[$message] "; });
function show($value) { echo str_replace("\\0", '~', is_object($value) && !$value instanceof Box ? get_class($value) : json_encode($value)), ' '; }
function append(&$list) { $list[] = 9; }
function peek($object, $name, $depth = 0) { static $busy = 0; if ($busy++ < 1) { try { show($object->$name); } finally { $busy = 0; } } }
class Box { public $n = 1; }
class Elsewhere { public $unrelated { get => 1; } }
`.trim();

/** Ends what the constructor prints, and what each statement does. */
export const END_OF_STEP = "<end>";

const TYPES = {
  int: ["1", "2", "'3'", "4.0", "'x'"],
  "?string": ["'a'", "null", "5"],
  array: ["[]", "[1, 2]", "['k' => 1]"],
  "?Box": ["new Box", "null"],
  "": ["1", "'s'", "null", "[1]"],
};
const DEFAULTS = { int: "1", "?string": "'d'", array: "[0]", "?Box": "null", "": "7" };
const NAMES = ["p", "q", "r"];

export function hookedProgram(random) {
  const { pick, chance, below } = random;
  const types = Object.fromEntries(NAMES.map((name) => [name, pick(Object.keys(TYPES))]));
  const reach = Object.fromEntries(
    NAMES.map((name) => [name, pick(["public", "public", "public", "protected", "private"])]),
  );
  const privateIn = new Map();
  const restricted = new Set();
  let allowsMagic = true;
  const usesTraits = chance(0.3);
  const valueFor = (name) => pick(TYPES[types[name]] ?? TYPES[""]);

  const hooks = (owner, name, hasParent) => {
    const log = (kind) => `echo '${owner}.${kind}.${name} ';`;
    const stored = `$this->${name}`;
    const get = pick([
      `get => ${stored};`,
      `get { ${log("get")} return ${stored}; }`,
      `get { ${log("get")} return ${TYPES[types[name]][0]}; }`,
      `get => ${stored} ??= ${TYPES[types[name]][0]};`,
      `&get { ${log("get")} return ${stored}; }`,
      `get { peek($this, '${pick(NAMES)}'); return ${stored}; }`,
      ...(hasParent ? [`get { ${log("get")} return parent::$${name}::get(); }`] : []),
    ]);
    const set = pick([
      `set => $value;`,
      `set { ${log("set")} ${stored} = $value; }`,
      `set { ${log("set")} show($value); }`,
      `set(${types[name] && "mixed "}$given) { ${log("set")} ${stored} = $given; }`,
      `set { peek($this, '${pick(NAMES)}'); ${stored} = $value; }`,
      ...(hasParent ? [`set { ${log("set")} parent::$${name}::set($value); }`] : []),
    ]);
    return `{ ${pick([get, get, set, `${get} ${set}`, `${set} ${get}`])} }`;
  };

  const property = (owner, name, hasParent, isPromoted) => {
    // A private property stays private: 8.4 lists neither where a subclass has a wider one of the same name.
    if (reach[name] === "protected" && chance(0.3)) reach[name] = "public";
    const isHooked = chance(0.6);
    if (reach[name] === "private") privateIn.set(name, owner);
    const write = types[name] && chance(0.25) ? pick(["private(set)", "protected(set)"]) : "";
    if (write) restricted.add(name);
    const isReadonly = write && !isHooked && chance(0.2);
    const value = isPromoted || (!isReadonly && chance(0.5)) ? ` = ${DEFAULTS[types[name]]}` : "";
    // Where a redeclaration has no default, 8.4 takes the property for unset and calls the magic methods.
    if (hasParent && (isPromoted || !value)) allowsMagic = false;
    const declaration = `${reach[name]} ${write} ${isReadonly ? "readonly" : ""} ${types[name]} $${name}${value}`;
    return isHooked ? `${declaration} ${hooks(owner, name, hasParent)}` : declaration + (isPromoted ? "" : ";");
  };

  const access = (object, scope) => {
    const name = chance(0.05) || declared.size === 0 ? "other" : pick([...declared]);
    const place = `${object}->${chance(0.1) ? `{same('${name}')}` : name}`;
    const isDeclared = name !== "other";
    // A write would make a dynamic twin of an ancestor's private property, which 8.4 itself mixes up with it.
    const isTwin = privateIn.has(name) && ![scope, classes.at(-1)].includes(privateIn.get(name));
    if (isTwin)
      return pick([`show(${place});`, `show(isset(${place}));`, `show(${place} ?? 'none');`, `unset(${place});`]);
    return pick([
      `show(${place});`,
      `show(${place});`,
      `show(${object}?->${name});`,
      `echo "{${object}->${name}}" === '' ? 'blank ' : '';`,
      `${place} = ${valueFor(name)};`,
      `${place} = ${valueFor(name)};`,
      `show(${place} = ${TYPES[types[name] ?? ""][0]});`,
      `[${place}] = [${valueFor(name)}];`,
      `foreach ([${valueFor(name)}] as ${place}) {}`,
      `show(isset(${place}));`,
      `show(empty(${place}));`,
      `show(${place} ?? 'none');`,
      `show(isset(${place}[0]));`,
      `show(${place}->n ?? 'none');`,
      `unset(${place});`,
      `show(${place} ??= ${TYPES[types[name] ?? ""][0]});`,
      `show(property_exists(${object}, '${name}'));`,
      `show(array_column([${object}], '${name}'));`,
      `show(get_object_vars(${object}));`,
      `show((array) ${object});`,
      `echo json_encode(${object});`,
      // 8.4 skips the hooks in a loop over an object whose class has them only from traits. We run them.
      ...(usesTraits ? [] : [`foreach (${object} as $key => $value) { echo "$key="; show($value); }`]),
      `ob_start(); var_dump(${object}); echo preg_replace('/#\\d+/', '', ob_get_clean());`,
      `echo str_replace("\\0", '~', serialize(${object}));`,
      `show((array) unserialize(serialize(${object})));`,
      `show((array) clone ${object});`,
      `show(${object} == clone ${object});`,
      `print_r(${object});`,
      `echo str_replace('\\\\', '', var_export(${object}, true));`,
      ...(isDeclared
        ? [
            `${place} ${/int|^$/.test(types[name]) ? "+" : "??"}= 2;`,
            // After a failed `++`, 8.4 still tries the write and throws its error in place of the first.
            `${/array|Box|^$/.test(types[name]) ? `show(${place})` : `show(${place}++)`};`,
            `${/array|Box|^$/.test(types[name]) ? `show(${place})` : `--${place}`};`,
            `${place} .= 'z';`,
            `${place}[] = 3;`,
            `${place}['k'] ??= 4;`,
            `unset(${place}[0]);`,
            `${place}->n = 5;`,
            `append(${place});`,
            `$alias = &${place}; $alias = ${valueFor(name)}; unset($alias);`,
            `$r = new ReflectionProperty(${object}, '${name}'); show([$r->name, $r->class, (string) $r->getType(), $r->hasHooks(), array_keys($r->getHooks()), $r->isVirtual(), (string) $r->getSettableType(), $r->isPublic()]);`,
            `$r = new ReflectionProperty(${object}, '${name}'); ${pick([`show($r->getValue(${object}))`, `show($r->getRawValue(${object}))`, ...(restricted.has(name) ? [] : [`$r->setRawValue(${object}, ${valueFor(name)})`, `$r->setValue(${object}, ${valueFor(name)})`])])};`,
          ]
        : []),
    ]);
  };

  const magic = (owner) =>
    `function __get($n) { echo "${owner}.__get($n) "; return null; } function __set($n, $v) { echo "${owner}.__set($n) "; } function __isset($n) { echo "${owner}.__isset($n) "; return false; } function __unset($n) { echo "${owner}.__unset($n) "; }`;

  const declared = new Set();
  const classes = ["A", "B", "C"].slice(0, 1 + below(3));
  const declarations = classes.map((owner, level) => {
    const own = NAMES.filter((name) => chance(level === 0 ? 0.75 : declared.has(name) ? 0.4 : 0.7));
    const place = Object.fromEntries(
      own.map((name) => [
        name,
        pick([
          "body",
          "body",
          "body",
          "body",
          "promoted",
          (usesTraits && !declared.has(name)) || (chance(0.02) && usesTraits) ? "trait" : "body",
        ]),
      ]),
    );
    const at = (where) =>
      own
        .filter((name) => place[name] === where)
        .map((name) => property(owner, name, level > 0 && declared.has(name), where === "promoted"));
    const [inTrait, inBody, promoted] = [at("trait"), at("body"), at("promoted")];
    for (const name of own) declared.add(name);
    const members = [
      inTrait.length > 0 && `use ${owner}Trait;`,
      ...inBody,
      promoted.length > 0 && `function __construct(${promoted.join(", ")}) {}`,
      chance(0.2) && `/*magic ${owner}*/`,
      `function in${owner}($step) { switch ($step) { /*${owner}*/ } }`,
    ];
    const parent = level > 0 ? ` extends ${classes[level - 1]}` : "";
    return `trait ${owner}Trait { ${inTrait.join("\n")} }\n#[AllowDynamicProperties] class ${owner}${parent} {\n${members.filter(Boolean).join("\n")}\n}`;
  });

  const last = classes.at(-1);
  const statements = Array.from({ length: 6 + below(8) }, () => {
    const scope = pick(["typed", "untyped", ...classes]);
    return `${scope}: ${access(classes.includes(scope) ? "$this" : "$o", scope)}`;
  });
  const typedAs = pick(classes);
  const strict = chance(0.25) ? "declare(strict_types=1);" : "";

  const text = (kept) => {
    const steps = (scope) =>
      kept
        .map((statement, step) =>
          statement.startsWith(`${scope}:`) ? `case ${step}: ${statement.slice(scope.length + 2)} break;\n` : "",
        )
        .join("");
    const call = (statement, step) =>
      /^[ABC]:/.test(statement) ? `$o->in${statement[0]}(${step})` : `${statement.split(":")[0]}($o, ${step})`;
    return `<?php ${strict}\n${PRELUDE}\nfunction same($value) { return $value; }
function attempt($step) { try { return $step(); } catch (Throwable $e) { echo '{', get_class($e), ': ', preg_replace('/, called in .*/', '', $e->getMessage()), '}'; } finally { echo "${END_OF_STEP}\\n"; } }
${declarations
  .join("\n")
  .replace(/\/\*([ABC])\*\//g, (_, owner) => steps(owner))
  .replace(/\/\*magic (\w)\*\//g, (_, owner) => (allowsMagic ? magic(owner) : ""))}
function typed(${typedAs} $o, $step) { switch ($step) { ${steps("typed")} } }
function untyped($o, $step) { switch ($step) { ${steps("untyped")} } }
$o = attempt(fn () => new ${last}) ?? exit;
${kept.map((statement, step) => `attempt(fn () => ${call(statement, step)});`).join("\n")}
show((array) $o);`;
  };
  return { statements, text };
}
