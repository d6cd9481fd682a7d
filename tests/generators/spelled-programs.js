// One operator in every spelling, through traits, aliases, subclasses and magic methods.
// A typed operand is dispatched by the compiler and an untyped one by the runtime, and the two must agree.

export function spelledProgram({ pick, chance, below }) {
  const body = (owner, name) => `{ return '${owner}.${name}'; }`;
  const attributed = (owner, side = "") =>
    `#[Howdah\\Operator('+'${side})] function join($other) ${body(owner, "join")}`;
  const named = (owner) =>
    pick([
      `operator +(mixed $other, OperandPosition $side) ${body(owner, "operator")}`,
      `function __add(mixed $other, OperandPosition $side) ${body(owner, "__add")}`,
    ]);
  const plain = (owner) =>
    `function ${pick(["join", isAttributed ? "append" : "join"])}($other) ${body(owner, "plain")}`;
  const magic = (owner) =>
    pick([
      `function __call($name, $arguments) { return "${owner}.__call($name)"; }`,
      `static function __callStatic($name, $arguments) { return "${owner}.__callStatic($name)"; }`,
    ]);

  const isAttributed = chance(0.6);
  const inTrait = isAttributed ? attributed("Joins", pick(["", "", ", OperandPosition::LeftSide"])) : named("Joins");
  const aliased = isAttributed ? "join" : "__add";
  const use = () =>
    pick(["use Joins;", `use Joins { ${aliased} as append; }`, `use Joins { ${aliased} as protected hidden; }`]);
  const classes = ["A", "B", "C"].slice(0, 1 + below(3));
  const declarations = classes.map((owner, level) => {
    const overload = pick([use, use, attributed, named, ...(level > 0 ? [plain, plain, () => ""] : [])])(owner);
    const head = `${level === classes.length - 1 && chance(0.3) ? "final " : ""}class ${owner}`;
    const parent = level > 0 ? ` extends ${classes[level - 1]}` : "";
    return `${head}${parent} { ${overload} ${chance(0.3) ? magic(owner) : ""} }`;
  });

  const statement = () => {
    const level = below(classes.length);
    const type = classes[below(level + 1)];
    const operation = pick(["$o + 1", "1 + $o", "$o + $o", "$o += 1", "++$o"]);
    const made = `new ${classes[level]}`;
    const exact = operation.replace("$o", "$p");
    return `agree(fn ($o) => ${operation}, ${pick([`fn (${type} $o) => ${operation}`, `function ($o) { $p = ${made}; return ${exact}; }`])}, ${made});`;
  };
  return {
    statements: Array.from({ length: 4 + below(4) }, statement),
    text: (kept) => `<?php
function outcome($step, $operand) { try { return $step($operand); } catch (Error $e) { return get_class($e); } }
function agree($untyped, $typed, $operand) { echo $expected = outcome($untyped, $operand), ($actual = outcome($typed, $operand)) === $expected ? '' : " but $actual", "\\n"; }
trait Joins { ${inTrait} }
${declarations.join("\n")}
${kept.join("\n")}`,
  };
}
