// Hooked classes among what generated code could trip over: its own names, magic methods in subclasses and traits,
// attributes, and chains after `?->`.

const NAMES = "state get set value name data error result key hooked_id __hooked_id id Id get_id".split(" ");

const PRELUDE = `
set_error_handler(function ($level, $message) { echo "[$message] "; });
#[Attribute] class Tag { function __construct(public $text = '') {} }
class Link { function __construct(public $to, public ?Link $next = null) {} function target() { return $this->to; } }
function show($value) { echo json_encode($value), ' '; }
function attempt($step) { try { $step(); } catch (Throwable $e) { echo '{', get_class($e), ': ', preg_replace('/, called in .*/', '', $e->getMessage()), '}'; } echo "\\n"; }`;

export function collidingProgram({ pick, chance, below }) {
  const names = [...new Set([pick(NAMES), pick(NAMES), pick(NAMES)])];
  const attribute = () => (chance(0.3) ? `#[Tag('${pick(names)}')] ` : "");
  const hooksOf = new Map();

  const property = (name) => {
    const get = `${attribute()}get { echo 'get '; return $this->${name}; }`;
    const set = `${attribute()}set(${chance(0.3) ? "#[SensitiveParameter] " : ""}int $${pick(["value", "name", name])}) { echo 'set '; $this->${name} = func_get_arg(0); }`;
    const shapes = [
      ["get", `public int $${name} = 1 { ${get} }`],
      ["set", `public int $${name} = 2 { ${set} }`],
      ["get", `public int $${name} = 3 { ${get} ${set} }`],
      ["virtual", `public int $${name} { get => 4; }`],
      ["final", `public private(set) int $${name} = 5;`],
      ["plain", `public protected(set) int $${name} = 6;`],
      ["plain", `public int $${name} = 7;`],
    ];
    const [hooks, declaration] = pick(shapes);
    hooksOf.set(name, hooks);
    return attribute() + declaration;
  };
  const override = (name) => {
    const mark = hooksOf.get(name) === "get" && chance(0.5) ? "#[Override] " : "";
    return `public int $${name} = 8 { ${mark}get => parent::$${name}::get() + 10; }`;
  };
  const lookalike = pick([
    `__get_${pick(names)}`,
    `__set_${pick(names)}`,
    `get${pick(names)}`,
    "__own_get",
    "__own_set",
    "jsonSerialize",
  ]).replace("__set_state", "__get_state");
  const magic = (owner) => `function __get($key) { echo "${owner}.__get($key) "; return 0; }
    function __isset($key) { echo "${owner}.__isset($key) "; return false; }
    function __set($key, $given) { echo "${owner}.__set($key) "; }`;

  const fallback = pick([
    "",
    "use Fallback;",
    "use Fallback { __get as fetch; }",
    "use Fallback { __set as protected store; }",
  ]);
  const base = [fallback, ...names.map(property), chance(0.3) && `function ${lookalike}() { return 'own'; }`];
  const child = [
    ...names.filter((name) => /^(?:get|set|plain)$/.test(hooksOf.get(name)) && chance(0.3)).map(override),
    chance(0.4) && magic("Child"),
    chance(0.2) && `function ${lookalike}() { return 'child'; }`,
    "function poke($key) { $this->$key = 30; }",
  ];

  const receiver = () =>
    pick([
      "$o",
      "$typed",
      "$link?->to",
      "$link?->next?->to",
      "$link?->target()",
      "$link->next?->next?->to",
      "$none?->to",
      "[$link][0]?->next->to",
    ]);
  const action = () => {
    const name = chance(0.1) ? "other" : pick(names);
    const place = `${receiver()}->${name}`;
    return pick([
      `show(${place});`,
      `show(${place});`,
      `show(isset(${place}));`,
      `show(${place} ?? 'none');`,
      `echo "{${place.replace("[$link][0]", "$link")}} ";`,
      `${pick(["$o", "$typed", "$link->to"])}->${name} = 20;`,
      `$o->poke('${name}');`,
      `show(get_object_vars(${pick(["$o", "$link?->to"])}));`,
      `show(method_exists($o, '__set_state'));`,
      `show(array_map(fn ($tag) => $tag->newInstance()->text, (new ReflectionProperty($o, '${pick(names)}'))->getAttributes(Tag::class)));`,
      ...([...base, ...child].some((member) => member && member.startsWith(`function ${lookalike}(`))
        ? [`show($o->${lookalike}());`]
        : []),
    ]);
  };
  const members = (list) => list.filter(Boolean).join("\n");
  return {
    statements: Array.from({ length: 5 + below(6) }, action),
    text: (kept) => `<?php${PRELUDE}
trait Fallback { ${magic("Fallback")} }
#[AllowDynamicProperties] class Base {\n${members(base)}\n}
class Child extends Base {\n${members(child)}\n}
$o = new Child; $link = new Link($o, new Link($o));
${kept.map((statement) => `attempt(fn () => (function ($o, Base $typed, ?Link $link, ?Link $none) { ${statement} })($o, $o, $link, null));`).join("\n")}
echo str_replace("\\0", '~', serialize($o));`,
  };
}
