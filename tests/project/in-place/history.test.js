// Whatever happens to a project between builds, none of them changes a file that a person wrote.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Project } from "../../support/project.js";
import { seeded } from "../../support/random.js";

const STEMS = ["a", "b", "deep/a"];
const STEPS = 40;

describe("a history of builds in place", () => {
  for (let seed = 1; seed <= 6; seed++) {
    it(`loses nothing, and leaves no stale output, with seed ${seed}`, async () => {
      const random = seeded(seed);
      const project = new Project({ "howdah.json": { inPlace: true } });
      /** The .php files that a person wrote or edited. */
      const personal = new Map();
      const drop = (name) => fs.rmSync(project.path(name), { recursive: true, force: true });
      const writeByHand = (name, text) => {
        personal.set(name, text);
        project.write({ [name]: text });
      };
      const actions = [
        (stem, step) => project.write({ [`${stem}.hphp`]: `<?php echo ${step} is int, '${step}';` }),
        (stem, step) => project.write({ [`${stem}.hphp`]: `<?php echo '${step}';` }),
        (stem) => drop(`${stem}.hphp`),
        (stem, step) => writeByHand(`${stem}.php`, `<?php // ${step}`),
        (stem, step) =>
          project.has(`${stem}.php`) && writeByHand(`${stem}.php`, `${project.read(`${stem}.php`)} // ${step}`),
        () => [...personal.keys()].forEach((name) => personal.delete(name) && drop(name)),
        () => drop(random.pick(["_howdah", "_howdah/files.json", ".howdah-cache"])),
        () => project.write({ "_howdah/files.json": "<<<<<<< HEAD" }),
      ];
      for (let step = 0; step < STEPS; step++) {
        for (let count = random.between(1, 2); count > 0; count--) random.pick(actions)(random.pick(STEMS), step);
        const { ok } = await project.build({ cache: random.chance(0.8), prune: true });
        for (const [name, text] of personal) assert.equal(project.read(name), text);
        assert.ok(ok || personal.size > 0);
        for (const stem of ok ? STEMS.filter((candidate) => !personal.has(`${candidate}.php`)) : []) {
          const ending = (name) => project.has(name) && /'\d+';$/.exec(project.read(name))[0];
          assert.equal(ending(`${stem}.php`), ending(`${stem}.hphp`));
        }
      }
    });
  }
});
