// How soon diagnostics follow a keystroke, through the protocol, in a generated project of 10,000 files.
import fs from "node:fs";
import path from "node:path";
import { Editor } from "../tests/editor/client.js";
import { printHead, printRow, scratch } from "./support.js";

const FILES = 10_000;
const KEYSTROKES = 100;
const WARM_UP = 10;
const METHODS = { usual: 8, edited: 40 };

const MONEY = `<?php
namespace Shop;

final class Money
{
    public function __construct(public readonly int $cents) {}
    public operator +(Money $other, \\OperandPosition $side): Money { return new Money($this->cents + $other->cents); }
    /* members */
}
`;

function method(number, neighbour) {
  return `
    public function total${number}(Money $price, ${neighbour} $other, array $voucher): Money
    {
        $sum = $price + $other->fee;
        /* statements */
        return match ($voucher) is {
            ['percent' => int & 1..=100 & $percent] => new Money(intdiv($sum->cents * $percent, 100)),
            default => $sum,
        };
    }
`;
}

/** Each file uses Money, and the class before it. */
function service(number, methods) {
  const neighbour = `Service${(number + FILES - 1) % FILES}`;
  const members = Array.from({ length: methods }, (_, position) => method(position, neighbour)).join("");
  return `<?php\nnamespace Shop;\n\nclass Service${number}\n{\n    public Money $fee;\n    /* members */\n${members}}\n`;
}

function nameOf(number) {
  return `src/${Math.floor(number / 100)}/Service${number}.php`;
}

function generate() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(scratch, "editor-")));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  };
  write("howdah.json", "{}");
  write("src/Money.php", MONEY);
  for (let number = 0; number < FILES; number++)
    write(nameOf(number), service(number, number === 0 ? METHODS.edited : METHODS.usual));
  // It is checked last, so its diagnostic shows that the server has been through the project.
  write("src/zz.php", "<?php $a is $b;");
  return root;
}

/** `typed` gives the text that takes the place of a comment after some keystrokes. */
async function keystrokes(editor, title, name, comment, typed) {
  const text = editor.document(name).getText();
  const times = [];
  for (let count = 0; count < WARM_UP + KEYSTROKES; count++) {
    const started = performance.now();
    await editor.type(
      name,
      text.replace(comment, () => typed(count)),
    );
    if (count >= WARM_UP) times.push(performance.now() - started);
  }
  await editor.type(name, text);
  const percentile = (share) => `${Math.round(times.toSorted((a, b) => a - b)[Math.floor(KEYSTROKES * share)])} ms`;
  printRow(title, percentile(0.5), percentile(0.95));
}

export async function measureEditor() {
  const root = generate();
  const started = performance.now();
  const seconds = () => `${((performance.now() - started) / 1000).toFixed(1)} s`;
  const editor = await Editor.start(root);
  const edited = nameOf(0);
  await editor.type(edited);
  const first = seconds();
  await editor.diagnostics("src/zz.php", (found) => found.length > 0);
  const lines = editor.document(edited).lineCount;
  printHead(
    `Keystrokes among ${FILES} files; with no cache, the open file is checked after ${first} and all after ${seconds()}`,
    "Typing",
    "Median",
    "95th percentile",
  );
  const member = (count) => `public function added${count}(): void {}`;
  await keystrokes(
    editor,
    `a statement, in a file of ${lines} lines`,
    edited,
    "/* statements */",
    (count) => `$n = ${count};`,
  );
  await keystrokes(
    editor,
    "a statement that is not finished",
    edited,
    "/* statements */",
    (count) => `$n${count} = $sum->`,
  );
  await keystrokes(editor, "a method's name", edited, "/* members */", member);
  await keystrokes(
    editor,
    "a method's name, in a class that every file uses",
    "src/Money.php",
    "/* members */",
    member,
  );
  await editor.stop();
}
