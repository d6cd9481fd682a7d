// What a comment or an unused string says must change neither the code nor the diagnostics.
import assert from "node:assert/strict";
import fs from "node:fs";
import { modelOf } from "../../dist/syntax/model.js";
import { survey } from "../../dist/unit.js";
import { buildInMemory } from "../support/compile.js";
import { casesIn } from "../support/phpt.js";
import { REPOSITORY } from "../support/project.js";
import { seeded } from "../support/random.js";

/** Every word in a string or a regular expression of the compiler's analysis and rewrites. */
const TRIGGER_WORDS = [
  ...new Set(
    ["analysis", "lower"]
      .flatMap((folder) =>
        fs
          .readdirSync(`${REPOSITORY}/src/${folder}`, { recursive: true })
          .filter((name) => /(?<!generated)\.ts$/.test(name))
          .toSorted()
          .map((name) => fs.readFileSync(`${REPOSITORY}/src/${folder}/${name}`, "utf8")),
      )
      .flatMap(
        (text) => text.replace(/^(?:import|\s*\/[/*]|\s*\*).*/gm, "").match(/"[^"\n]*"|[ (!]\/[^ /\n].*?\//g) ?? [],
      )
      .flatMap((literal) => literal.replace(/\\[a-z]/gi, " ").match(/[a-z_]\w{2,}/gi) ?? []),
  ),
];

/** Code that once counted wherever its text stood. `NAME` becomes a name of the program. */
const PHRASES = [
  "$h->$name();",
  "[$h, $name]",
  "time to reflect",
  "new ReflectionClass(NAME::class)",
  "PHP_VERSION_ID phpversion()",
  'function_exists("NAME") method_exists($a, "NAME") defined("NAME")',
  "$a ~= $b; __PROPERTY__ __LINE__ __CLASS__ __FUNCTION__ static::class",
  "get_defined_vars() func_get_args() debug_backtrace()",
  "$__t_value $__t_NAME",
  "isset($a->NAME) $a->NAME ?? 0; $a->NAME[] = 1; &$a->NAME",
  "json_encode(new NAME()) serialize($NAME) get_object_vars($NAME) (array) $NAME",
  "$this->createMock(NAME::class); Mockery::mock(NAME::class); eval(class A extends NAME {})",
  "global $NAME; $GLOBALS; NAME::$NAME",
  "dirname(__DIR__) . /../NAME",
];

function triggerText(random, names) {
  const parts = Array.from({ length: 12 }, () =>
    random.chance(0.3) ? random.pick(PHRASES) : random.pick(TRIGGER_WORDS) + random.pick(["", "(", "($a)", "::class"]),
  );
  return parts.join(" ").replaceAll("NAME", () => random.pick(names));
}

/** Where a comment and an expression can go without changing a line: before a statement that stands in a list. */
function placesIn(source) {
  const { program } = survey(source);
  return (program ? ["ExpressionStatement", "Command"].flatMap((kind) => modelOf(program).all(kind)) : [])
    .filter(({ parent, start }) => /^(?:Block|Program)$/.test(parent.kind) && source[start] !== "<")
    .map(({ start }) => start);
}

/** The sources twice over: with trigger words between « and », and with as many dashes. */
function variantsOf(sources, random) {
  const names = Object.values(sources).flatMap((source) => source.match(/[a-z]\w+/gi) ?? []);
  const noise = () => `/* \xab${triggerText(random, names)}\xbb */ '\xab${triggerText(random, names)}\xbb'; `;
  const loud = { "noise.php": `<?php ${noise()}${noise()}` };
  for (const [name, source] of Object.entries(sources)) {
    const places = placesIn(source);
    const chosen = places.length > 0 ? [random.pick(places), random.pick(places)].toSorted((a, b) => b - a) : [];
    loud[name] = chosen.reduce((text, place) => text.slice(0, place) + noise() + text.slice(place), source);
  }
  return [loud, muted(loud)];
}

function muted(files) {
  const mute = (text) => text.replace(/\xab[ -~]*\xbb/g, (noise) => `\xab${"-".repeat(noise.length - 2)}\xbb`);
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, mute(text)]));
}

async function outcomeOf(sources, options) {
  const { files, diagnostics } = await buildInMemory(sources, options);
  return {
    files: muted(Object.fromEntries(Object.keys(sources).map((name) => [name, files[name]]))),
    diagnostics: diagnostics.map(({ path, line, column, message }) => `${path}:${line}:${column} ${message}`),
  };
}

describe("comments and strings made of the compiler's trigger words", () => {
  for (const folder of ["conformance", "cases", "frameworks"]) {
    it(`change nothing in ${folder}`, async () => {
      for (const [seed, { name, sources, config }] of casesIn(`${REPOSITORY}/tests/${folder}`).entries()) {
        const options = { operators: seed % 4 === 0 ? "all" : "used", ...config, format: "preserve" };
        const [loud, quiet] = variantsOf(sources, seeded(seed));
        assert.deepEqual({ name, ...(await outcomeOf(loud, options)) }, { name, ...(await outcomeOf(quiet, options)) });
      }
    });
  }
});
