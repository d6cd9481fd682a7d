// A build ships only the parts of the runtime that it can reach, so no output may name a class that stayed behind.
// PHP's own tokenizer finds the names, apart from the patterns by which the compiler does.
import assert from "node:assert/strict";
import path from "node:path";
import { runtimeFiles } from "../../dist/runtime/index.js";
import { runtimeParts } from "../../dist/runtime/parts.js";
import { compile } from "../../dist/index.js";
import { buildInMemory } from "../support/compile.js";
import { casesIn } from "../support/phpt.js";
import { needs, Project, REPOSITORY } from "../support/project.js";

/** For each set of files, prints the runtime's classes that it names and does not declare. */
const FINDER = String.raw`<?php
function scan(string $code): array {
    $declared = $named = $imports = [];
    $namespace = '';
    $tokens = array_values(array_filter(PhpToken::tokenize($code), fn ($token) => !$token->isIgnorable()));
    foreach ($tokens as $at => $token) {
        [$before, $text] = [$tokens[$at - 1] ?? $token, strtolower($token->text)];
        if ($token->is([T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE])) {
            if (str_starts_with($text, 'namespace ') && $before->is(T_START_HEREDOC) || str_starts_with($text, 'declare(')) {
                [$embedded, $needed] = scan("<?php $token->text");
                [$declared, $named] = [[...$declared, ...$embedded], [...$named, ...$needed]];
            } elseif ($before->is(T_START_HEREDOC) && $tokens[$at - 3]->is(T_EVAL)) {
                $declared = [...$declared, ...scan("<?php $token->text")[0]];
            } elseif (preg_match_all('/howdah\\\\+v\d+(?:\\\\+\w+)+/', $text, $found)) {
                $named = [...$named, ...preg_replace('/\\\\+/', '\\\\', $found[0])];
            }
        } elseif (!$token->is([T_STRING, T_NAME_QUALIFIED, T_NAME_FULLY_QUALIFIED])) {
            continue;
        } elseif ($before->is(T_NAMESPACE)) {
            [$namespace, $imports] = ["$text\\", []];
        } elseif ($before->is([T_CLASS, T_INTERFACE, T_TRAIT, T_ENUM])) {
            $declared[] = $namespace . $text;
        } elseif ($before->is(T_USE) && $token->is(T_NAME_QUALIFIED)) {
            $imports[substr(strrchr($text, '\\'), 1)] = $text;
        } elseif (!$before->is([T_OBJECT_OPERATOR, T_NULLSAFE_OBJECT_OPERATOR, T_DOUBLE_COLON, T_FUNCTION, T_CONST])) {
            $isClass = $text[0] === '\\' || ctype_upper($token->text[0]);
            $named[] = $isClass ? ($text[0] === '\\' ? substr($text, 1) : $imports[$text] ?? $namespace . $text) : '';
        }
    }
    return [$declared, array_unique($named)];
}
['classes' => $classes, 'texts' => $texts, 'sets' => $sets] = json_decode(file_get_contents('input.json'), true);
$scans = array_map('scan', $texts);
$count = 0;
foreach ($sets as $set => $files) {
    $all = fn (int $kind) => array_merge(...array_map(fn ($file) => $scans[$file][$kind], $files));
    $named = array_filter(array_unique($all(1)), fn ($name) => in_array(preg_replace('/.build_\w+/', '', $name), $classes));
    $count += count($named);
    foreach (array_diff($named, $all(0)) as $name) echo "$set: $name\n";
}
echo $count > 0 ? '' : 'no names';
`;

const CLASSES = runtimeParts().flatMap(({ declarations }) => declarations.map(({ name }) => name));

function missingIn(sets) {
  const texts = new Map();
  const numberOf = (text) => texts.get(text) ?? texts.set(text, texts.size).get(text);
  const input = {
    classes: CLASSES.map((name) => name.toLowerCase()),
    sets: Object.fromEntries(sets.map(([name, files]) => [name, files.map(numberOf)])),
    texts: [...texts.keys()],
  };
  const project = new Project({ "find.php": FINDER, "input.json": input });
  const { stdout, stderr } = project.exec("php", ["-d", "memory_limit=-1", "find.php"]);
  return stdout + stderr;
}

/** The autoloader lists every class, shipped or not. */
const partsAmong = (files) =>
  files.filter(([name]) => !/^(?:_howdah\/)?autoload\.php$/.test(name)).map(([, text]) => text);

describe("the parts of the runtime that are shipped", () => {
  needs("php -v");
  const cases = ["conformance", "cases"].flatMap((folder) => casesIn(path.join(REPOSITORY, "tests", folder)));

  it("are found wanting where one is taken away", () => {
    const files = [...runtimeFiles(["Howdah\\V3\\Cloning"])].filter(([name]) => name !== "core/errors.php");
    assert.equal(missingIn([["set", partsAmong(files)]]), "set: howdah\\v3\\errors\n");
  });

  it("hold all that any one of them names", () => {
    assert.equal(missingIn(CLASSES.map((name) => [name, partsAmong([...runtimeFiles([name])])])), "");
  });

  it("hold all that the output of a case names", async () => {
    const sets = [];
    for (const { name, sources, config } of cases) {
      const { files, errors } = await buildInMemory(sources, { ...config, format: "preserve" });
      const isOutput = ([file]) => !file.startsWith("vendor/");
      if (errors.length === 0) sets.push([name, partsAmong(Object.entries(files).filter(isOutput))]);
    }
    assert.equal(missingIn(sets), "");
  });

  it("hold all that a file names, where they are embedded in it", async () => {
    const sets = [];
    for (const { name, sources, config } of cases.filter(({ sources }) => sources["main.php"])) {
      const { code } = await compile(sources["main.php"], { target: config.target, format: "preserve" });
      if (code) sets.push([name, [code]]);
    }
    assert.equal(missingIn(sets), "");
  });
});
