import assert from "node:assert/strict";
import { Project } from "../support/project.js";
import { Editor } from "./client.js";

const FILE = "src/a.php";
const LIBRARY = `<?php namespace Cards;
enum Suit { case Hearts; case Spades; case Piqué; }
final class Card { public int $rank; public int $worth; public operator ==(Card $other): bool { return true; } }`;
const TODO = "throw new \\LogicException('Not implemented')";
const inClass = (member) => `class A { ${member} { return 0; } }`;

/** The code, the title of a fix, and the code after it, which has no diagnostic left. */
const FIXES = [
  [
    "use Cards\\Suit;\r\nfunction f(Suit $s) {\r\n\treturn match ($s) is {\r\n\t\tSuit::Hearts => 1, // é\r\n\t};\r\n}",
    "Add the missing arms",
    `use Cards\\Suit;\r\nfunction f(Suit $s) {\r\n\treturn match ($s) is {\r\n\t\tSuit::Hearts => 1, // é\r\n\t\tSuit::Spades => ${TODO},\r\n\t\tSuit::Piqué => ${TODO},\r\n\t};\r\n}`,
  ],
  [
    "use Cards\\Suit as S; fn(?S $s) => match ($s) { is S::Hearts | S::Piqué => 1 };",
    "Add the missing arms",
    `use Cards\\Suit as S; fn(?S $s) => match ($s) { is S::Hearts | S::Piqué => 1, is S::Spades => ${TODO}, is null => ${TODO}, };`,
  ],
  [
    "fn(int|Cards\\Card $s) => match ($s) is { int => 1 };",
    "Add the missing arms",
    `fn(int|Cards\\Card $s) => match ($s) is { int => 1, \\Cards\\Card => ${TODO}, };`,
  ],
  [
    "fn(int|null $s, $x) => match ($s) { null if $x => 1, null => 2 };",
    "Add the missing arms",
    `fn(int|null $s, $x) => match ($s) { null if $x => 1, null => 2, is int => ${TODO}, };`,
  ],
  [
    "fn(bool $b) => match ($b) is { true => 1, };",
    "Add a default arm",
    `fn(bool $b) => match ($b) is { true => 1, default => ${TODO}, };`,
  ],
  ["match ($a) is { int => 1, 1 => 2, null => 3 };", "Remove this arm", "match ($a) is { int => 1, null => 3 };"],
  ["match ($a) is { int => 1, null, 1 => 2 };", "Remove this condition", "match ($a) is { int => 1, null => 2 };"],
  ["$a is Cards\\Card(rnak: 1);", "Change it to rank", "$a is Cards\\Card(rank: 1);"],
  ["$a is Cards\\Card(:$rnak);", "Change it to rank", "$a is Cards\\Card(rank: $rnak);"],
  ["$a is Cards\\Card(rank: 1, xyzzyx: 1);", "Remove the field", "$a is Cards\\Card(rank: 1);"],
  ["$a is $é;", "Compare with ^$é", "$a is ^$é;"],
  ["$a is $b;", "Bind it", "$a is ($b);"],
  ["$a is PHP_EOL;", "Compare with ^PHP_EOL", "$a is ^PHP_EOL;"],
  ["$a is void;", "Write null", "$a is null;"],
  ["$a is integer;", "Write int", "$a is int;"],
  ["!$a is int;", "Negate the test", "!($a is int);"],
  ["!$a is true;", "Negate the subject", "(!$a) is true;"],
  ["$a is 1...5;", "Include the end", "$a is 1..=5;"],
  ["fn(Cards\\Card $c) => $c == null;", "Compare with ===", "fn(Cards\\Card $c) => $c === null;"],
  [
    `namespace N;\n\n${inClass("operator +(A $a, OperandPosition $s)")}`,
    "Add use OperandPosition;",
    `namespace N;\n\nuse OperandPosition;\n\n${inClass("operator +(A $a, OperandPosition $s)")}`,
  ],
  [
    `namespace M { use X; }\nnamespace N {\n  use Y;\n  ${inClass("operator +(A $a, OperandPosition $s)")} }`,
    "Add use OperandPosition;",
    `namespace M { use X; }\nnamespace N {\n  use Y;\n  use OperandPosition;\n  ${inClass("operator +(A $a, OperandPosition $s)")} }`,
  ],
  [inClass("operator +(A $a, int $s)"), "Write \\OperandPosition", inClass("operator +(A $a, \\OperandPosition $s)")],
  [inClass("operator +(A $a)"), "Add OperandPosition $side", inClass("operator +(A $a, OperandPosition $side)")],
  [inClass("operator <=>(A $a): bool"), "Return int", inClass("operator <=>(A $a): int")],
  [inClass("private static operator ~(A $a)"), "Make it public", inClass("public static operator ~(A $a)")],
  [inClass("protected function __add($a)"), "Make it a public instance method", inClass("public function __add($a)")],
  [inClass("operator ==($a)"), "Declare it as mixed", inClass("operator ==(mixed $a)")],
  [inClass("operator ==(A &$a)"), "Take one value", inClass("operator ==(A $a)")],
  [
    inClass("#[Howdah\\Operator('==', OperandPosition::LeftSide)] function f($a)"),
    "Remove the side",
    inClass("#[Howdah\\Operator('==')] function f($a)"),
  ],
  ["$a is 1..5;", "Include the end", "$a is 1..=5;"],
  ["$a is 'x' or 'y';", "Write 'x' | 'y'", "$a is 'x' | 'y';"],
  ["$a is Cards\\Suit::Heart;", "Change it to Hearts", "$a is Cards\\Suit::Hearts;"],
  ["$a is Cards\\Card(rank(): 1);", "Change it to rank", "$a is Cards\\Card(rank: 1);"],
  ["$a is regex('/(?<year>.)/', :$yaer);", "Change it to year", "$a is regex('/(?<year>.)/', year: $yaer);"],
  [
    "declare(strict_types=1); $a is Card;",
    "Add use Cards\\Card;",
    "declare(strict_types=1);\n\nuse Cards\\Card; $a is Card;",
  ],
  ["?><p><?= $a is Card ?>", "Add use Cards\\Card;", "?><p><?php use Cards\\Card; ?><?= $a is Card ?>"],
  ["namespace App; $a is Card;", "Add use Cards\\Card;", "namespace App;\n\nuse Cards\\Card; $a is Card;"],
  [
    "fn($a, $rank) => $a is Cards\\Card(:$rank);",
    "Compare with ^$rank",
    "fn($a, $rank) => $a is Cards\\Card(rank: ^$rank);",
  ],
  [
    "fn(bool $a, bool $b) => match ([$a, $b]) is { [true, mixed] => 1, [false, true] => 2 };",
    "Add the missing arms",
    `fn(bool $a, bool $b) => match ([$a, $b]) is { [true, mixed] => 1, [false, true] => 2, [false, false] => ${TODO}, };`,
  ],
  [inClass("public private function f()"), "Remove it", inClass("public function f()")],
];

describe("quick fixes", () => {
  let editor;
  before(async () => (editor = await Editor.start(new Project({ "howdah.json": {}, "src/cards.php": LIBRARY }).root)));
  after(() => editor.stop());

  for (const [code, title, expected] of FIXES) {
    it(`${title}: ${code.replace(/\s+/g, " ")}`, async () => {
      const diagnostics = await editor.type(FILE, `<?php ${code}`);
      const actions = await editor.ask("codeAction", FILE, undefined, {
        range: diagnostics[0].range,
        context: { diagnostics },
      });
      const action = actions.find((one) => one.title === title);
      assert.ok(action, `Only ${actions.map((one) => one.title)}`);
      const fixed = editor.edited(FILE, action.edit.changes[editor.uri(FILE)]);
      assert.equal(fixed, `<?php ${expected}`);
      assert.deepEqual(await editor.type(FILE, fixed), []);
    });
  }
});
