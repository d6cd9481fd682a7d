// What the last release built and stored keeps working beside, and under, this one.
import assert from "node:assert/strict";
import { runFiles } from "../support/php.js";
import { Project, REPOSITORY, treeOf } from "../support/project.js";

const STORED = treeOf(`${REPOSITORY}/tests/fixtures/released`);
const PACKAGE = "vendor/acme/bank";
const LOAD = `require_once __DIR__ . '/../${PACKAGE}/out/tools.php';`;

const OURS = `<?php
  final class Points {
    public function __construct(public private(set) int $count) {}
    public string $owner { get => "holder of $this->count"; }
    public operator +(mixed $other, OperandPosition $side): Points { return new Points($this->count + 1); }
    public operator <=>(Points $other): int { return $other->count <=> $this->count; }
  }`;

/** Either runtime may be the first to declare the names that they share. */
async function outputsOf(main, engine = "8.1") {
  const project = new Project({
    ...STORED,
    "src/ours.php": OURS,
    "src/main.php": `<?php use Bank\\{Account, Money}; ${LOAD} require_once __DIR__ . '/ours.php'; ${main}`,
  });
  assert.deepEqual((await project.build({ target: "8.1" })).diagnostics, []);
  const run = (first) =>
    runFiles(
      engine,
      { ...project.tree("."), "start.php": `<?php require __DIR__ . '/${first}'; require __DIR__ . '/out/main.php';` },
      "start.php",
    );
  return new Set([await run(`${PACKAGE}/out/tools.php`), await run("out/ours.php")]);
}

const PROGRAMS = {
  "has its operators called": [
    `$add = fn ($a, $b) => $a + $b;
     echo $add(new Money(1), 2)->cents, (3 * new Money(2))->cents, max(new Money(7), new Money(4))->cents;
     echo (new Money(1))->{'+'}(8, OperandPosition::LeftSide)->cents;`,
    "3679",
  ],
  "calls the operators and hooks of new classes": [
    `echo Bank\\sum(new Points(1), 5)->count, Bank\\largest([new Points(3), new Points(9)])->count;
     echo Bank\\bySymbol(new Points(4), '+', 0)->count, Bank\\ownerOf(new Points(6)), json_encode(Bank\\fields(new Points(7)));`,
    '235holder of 6{"count":7,"owner":"holder of 7"}',
  ],
  "has its properties read, written and listed": [
    `function touched($a) { $a->owner = ' Bo '; $a->tags[] = 'new'; return [isset($a->label), $a->label ?? '', get_object_vars($a)]; }
     echo json_encode(touched($account = new Account('Ann'))), (new ReflectionProperty($account, 'owner'))->hasHooks();
     try { $account->balance = new Money(9); } catch (Error $error) { echo $error->getMessage(); }`,
    '[true,"Bo (open)",{"owner":"Bo","label":"Bo (open)","balance":{"cents":0},"state":"open","tags":["new"]}]1' +
      "Cannot modify private(set) property Bank\\Account::$balance from global scope",
  ],
  "is subclassed": [
    `class Savings extends Account {
       public string $owner { get => strtoupper(parent::$owner::get()); }
       public int $rate = 2 { set => min(5, $value); }
       public function close(): void { $this->state = 'closed'; $this->pin = -7; }
     }
     class Coin extends Money { public operator -(Money $other, OperandPosition $side): int { return $this->cents - $other->cents; } }
     $savings = new Savings('ann'); $savings->rate = 9; $savings->close(); $savings->deposit(new Coin(4));
     echo Bank\\rename($savings, ' bo '), new Coin(5) - new Money(1), (new Coin(5) + 1)->cents, json_encode($savings);
     echo json_encode(serialize(unserialize(serialize($savings))));`,
    String.raw`BO (closed)46{"owner":"BO","label":"BO (closed)","balance":{"cents":4},"state":"closed","tags":[],"rate":5}` +
      String.raw`"O:7:\"Savings\":6:{s:5:\"owner\";s:2:\"bo\";s:7:\"balance\";O:10:\"Bank\\Money\":1:{s:5:\"cents\";i:4;}s:5:\"state\";s:6:\"closed\";s:4:\"tags\";a:0:{}s:6:\"\u0000*\u0000pin\";i:7;s:4:\"rate\";i:5;}"`,
  ],
};

describe("a package that the last release built", () => {
  for (const [name, [main, expected]] of Object.entries(PROGRAMS))
    it(name, async () => assert.deepEqual(await outputsOf(main), new Set([expected])));

  it("runs on the newest PHP too", async () => {
    const [main, expected] = PROGRAMS["is subclassed"];
    assert.deepEqual(await outputsOf(main, "8.5"), new Set([expected]));
  });

  it("is built over, and loses its old runtime", async () => {
    const project = new Project(STORED);
    assert.ok((await project.build({ cwd: project.path(PACKAGE) })).ok);
    const old = Object.entries(project.tree(`${PACKAGE}/out`)).filter(([, text]) =>
      text.includes("namespace Howdah\\V1"),
    );
    assert.deepEqual(old, []);
  });
});

describe("payloads that the last release wrote", () => {
  const PAYLOADS = JSON.parse(STORED["payloads.json"]);

  /** Prints something of a stored object, once the package is built anew. */
  async function opened(target, payload, expression) {
    const project = new Project({
      ...STORED,
      payload,
      "main.php": `<?php require __DIR__ . '/${PACKAGE}/out/tools.php';
        $o = unserialize(file_get_contents(__DIR__ . '/payload')); echo ${expression};`,
    });
    assert.ok((await project.build({ cwd: project.path(PACKAGE), target })).ok);
    return runFiles(target, project.tree("."));
  }

  for (const target of ["8.1", "8.4"]) {
    it(`are read on ${target}, and written again as they were`, async () => {
      const account = '"$o->label {$o->balance->cents} {$o->tags[0]} ", serialize($o)';
      assert.equal(await opened(target, PAYLOADS.account, account), `Ann (open) 250 gold ${PAYLOADS.account}`);
      assert.equal(await opened(target, PAYLOADS.session, "$o->user, serialize($o)"), `ann${PAYLOADS.session}`);
    });
  }

  it("are read where they name a backing field, and reach native hooks by being stored again", async () => {
    assert.equal(await opened("8.1", PAYLOADS.snapshot, "$o->title"), "Monday");
    assert.equal(await opened("8.4", await opened("8.1", PAYLOADS.snapshot, "serialize($o)"), "$o->title"), "Monday");
  });
});
