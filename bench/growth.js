// Shapes of code that tempt a compiler into more than linear work, each at one size and at ten times that.
import fs from "node:fs";
import path from "node:path";
import { howdah, median, printHead, printRow, ratio, ROUNDS, scratch } from "./support.js";

const times = (count, make) => Array.from({ length: count }, (_, number) => make(number));
const filesOf = (count, make) => Object.fromEntries(times(count, (number) => [`C${number}`, make(number)]));

const HOOKED_ID = "public int $id = 0 { set => abs($value); }";
const READER = "public function sameAs($other): bool { return $other->id === $this->id; }";

/** Each with its smaller size, and its files by name. */
const SHAPES = {
  "Classes that share a hooked `$id`": [100, (size) => filesOf(size, (n) => `class C${n} { ${HOOKED_ID} ${READER} }`)],
  "Users of one trait with a hooked `$id`": [
    100,
    (size) => ({ T: `trait T { ${HOOKED_ID} }`, ...filesOf(size, (n) => `class C${n} { use T; ${READER} }`) }),
  ],
  "Empty subclasses of one hooked class": [
    200,
    (size) => ({ B: `class B { ${HOOKED_ID} }`, ...filesOf(size, (n) => `class C${n} extends B {}`) }),
  ],
  "A chain of subclasses, each with a hooked property of its own": [
    6,
    (size) =>
      filesOf(
        size,
        (n) => `class C${n}${n ? ` extends C${n - 1}` : ""} { public int $p${n} = 0 { set => abs($value); } }`,
      ),
  ],
  "Levels of a nested array pattern": [
    20,
    (size) => ({ main: `function f($v) { return $v is ${"['k' => ".repeat(size)}int${"]".repeat(size)}; }` }),
  ],
  "Arms of one `match`": [
    500,
    (size) => ({
      main: `function f($v) { return match ($v) is {\n${times(size, (n) => `['code' => ${n}] => ${n},\n`).join("")}default => -1 }; }`,
    }),
  ],
  "Cases of an enum, each with its arm": [
    500,
    (size) => ({
      main: `enum E { ${times(size, (n) => `case C${n};`).join("\n")} }
        function f(E $v) { return match ($v) is { ${times(size, (n) => `E::C${n} => ${n},`).join("\n")} }; }`,
    }),
  ],
  "Hooked classes in one file": [
    200,
    (size) => ({ main: times(size, (n) => `/** Number ${n}. */\nclass C${n} { ${HOOKED_ID} ${READER} }`).join("\n") }),
  ],
};

function measure(files) {
  const root = fs.mkdtempSync(path.join(scratch, "growth-"));
  fs.mkdirSync(path.join(root, "src"));
  for (const [name, code] of Object.entries(files))
    fs.writeFileSync(path.join(root, `src/${name}.php`), `<?php\n${code}\n`);
  const build = () => {
    fs.rmSync(path.join(root, "out"), { recursive: true, force: true });
    const flags = ["--out", "out", "--target", "8.1", "--format", "preserve", "--no-cache"];
    return howdah(["build", "src", ...flags], { cwd: root }).milliseconds;
  };
  const milliseconds = median(times(Math.min(ROUNDS, 5), build));
  const sizes = Object.keys(files).map((name) => fs.statSync(path.join(root, `out/${name}.php`)).size);
  return { milliseconds, bytes: sizes.reduce((sum, size) => sum + size) };
}

export function measureGrowth(pattern) {
  printHead("Growth of a cold build", "Shape", "Sizes", "Time at 1x", "Time at 10x", "Time", "Output");
  for (const [name, [size, make]] of Object.entries(SHAPES)) {
    if (!new RegExp(pattern).test(name)) continue;
    const [small, large] = [size, size * 10].map((count) => measure(make(count)));
    printRow(
      name,
      `${size} and ${size * 10}`,
      ...[small, large].map(({ milliseconds }) => `${(milliseconds / 1000).toFixed(2)} s`),
      ratio(large.milliseconds, small.milliseconds),
      ratio(large.bytes, small.bytes),
    );
  }
}
