// A quick slice of each long run. docs/testing.md says how to run more.
import assert from "node:assert/strict";
import { syntaxError } from "./generators/mutated-programs.js";
import { PROPERTIES } from "./generators/properties.js";
import { buildInMemory } from "./support/compile.js";
import { counterexamples } from "./support/differential.js";

const propertyNamed = (prefix) => Object.entries(PROPERTIES).find(([name]) => name.startsWith(prefix))[1];

/** One seed for each kind of difference that the long runs leave. docs/reference/limits.md lists them. */
const KNOWN_FAILURES = [
  ["plain", 303093, "the warnings about two operands of | come in the other order"],
  ["plain", 304713, "8.5's warning about case NAN is missing"],
  ["plain", 305288, "a key warns before the right side throws"],
  ["plain", 323614, "an array and an object that are compared are released in the other order"],
  ["plain", 327492, "PHP zeroes a typed property when a compound assignment throws"],
  ["plain", 300078, "a compound assignment that refuses an object does not create its target"],
  ["plain", 302079, "an undefined right side warns before offsetGet runs"],
  ["plain", 303594, "an operator converts one operand before it refuses the other"],
  ["hooks", 313926, "what __get answers for an unset property is not checked against its type"],
  ["hooks", 330128, "8.4 reports another error after a failed concatenation"],
];

/** Mutations are drawn from the conformance cases, so their seeds do not last. These are what they found. */
const MISJUDGED = {
  "a constant named __LINE__ is left for PHP to refuse": "<?php const __LINE__ = 1;",
  "a class as the body of declare is left for PHP to refuse": "<?php declare(ticks=1) class A {}",
  "PHP reads #[ after -> as a comment": "<?php $a->#[\nb;",
};

describe("known failures", () => {
  for (const [reason, source] of Object.entries(MISJUDGED)) {
    it(reason, async () => {
      const { errors } = await buildInMemory({ "main.php": source });
      const isRefusedByPhp = (await syntaxError("8.5", source)) !== "";
      assert.notEqual(errors.length > 0, isRefusedByPhp, "This passes now: take it off the list");
    });
  }

  for (const [prefix, seed, reason] of KNOWN_FAILURES) {
    it(reason, async () => {
      const property = propertyNamed(prefix);
      assert.equal((await counterexamples(property, seed, 1)).found.length, 1, "This passes now: take it off the list");
    });
  }
});

/** Seeds of the long runs that once differed. */
const MENDED = [
  ["hooks", 300205, "a listing runs the protected hook of a property that a subclass makes public"],
  ["hooks", 300362, "so does a write"],
  ["hooks", 303090, "so does a test"],
  ["colliding", 400281, "a set visibility and a hook stand on names that differ only in case"],
  ["spellings", 400297, "an operator overrides an attributed one that overrides an operator"],
];

describe("mended seeds", () => {
  for (const [prefix, seed, behaviour] of MENDED) {
    it(behaviour, async () => {
      const { found, compared } = await counterexamples(propertyNamed(prefix), seed, 1);
      assert.deepEqual([found, compared], [[], 1]);
    });
  }
});

describe("generated programs", () => {
  for (const [name, property] of Object.entries(PROPERTIES)) {
    it(name, async () => {
      const count = name.startsWith("hooks") ? 500 : 150;
      const { found, compared, discounted } = await counterexamples(property, 1, count);
      for (const { seed, source, expected, actual } of found) assert.equal(actual, expected, `seed ${seed}\n${source}`);
      assert.ok(compared > count / 2, `only ${compared} programs could be compared`);
      assert.ok(discounted < compared / 3, `${discounted} of ${compared} programs needed a discount`);
    });
  }
});
