import assert from "node:assert/strict";
import { needs } from "../../support/project.js";
import { branch, commit, committed, howdah, LAYOUTS, merge, php, TOOLS } from "./team.js";

const unit = (name, symbol) => ({
  [`src/${name}.hphp`]: `<?php namespace App;
    final class ${name} { static operator ${symbol}(self $a, int $b): int { return ${name.length}; } }`,
});
const using = (name, code) => ({
  [`src/${name}.hphp`]: `<?php namespace App; final class ${name} { static function of($a) { return ${code}; } }`,
});

for (const type of LAYOUTS) {
  describe(`two branches of a ${type} with static operators`, () => {
    needs(...TOOLS);

    it("merge where each adds the first", async () => {
      const project = committed(type);
      await branch(project, "a", () => project.write({ ...unit("Mile", "+"), ...using("Sum", "$a + 1") }));
      await branch(project, "b", () => project.write({ ...unit("Meter", "+"), ...using("Total", "$a + 2") }));
      assert.equal(merge(project, "a").status, 0);
      assert.equal(php(project, "echo App\\Sum::of(new App\\Meter), App\\Total::of(new App\\Mile);"), "54");
      howdah(project, "build --check");
    });

    it("merge where one adds a class and drops a helper that the other starts to use", async () => {
      const project = committed(type);
      project.write({ ...unit("Mile", "+"), ...using("Old", `array_sum($a) /* ${"unlike ".repeat(200)} */`) });
      howdah(project, "build");
      commit(project);
      await branch(project, "a", () => {
        project.write(unit("Meter", "+"));
        project.remove("src/Old.hphp");
      });
      await branch(project, "b", () => project.write(using("Sum", "array_sum([$a, 1])")));
      assert.equal(merge(project, "a").status, 0);
      assert.equal(php(project, "echo App\\Sum::of(new App\\Meter), App\\Sum::of(new App\\Mile);"), "54");
      howdah(project, "build --check");
    });
  });
}
