import assert from "node:assert/strict";
import { withHeader, withoutHeader } from "../../../dist/emit/header.js";
import { needs } from "../../support/project.js";
import { git } from "../in-place/application.js";
import { branch, commit, committed, edit, filesOf, howdah, merge, MONEY, php, TOOLS } from "./team.js";

describe("howdah adopt", () => {
  needs(...TOOLS);

  it("takes the plain files of a directory, but not the launcher", () => {
    const project = committed();
    project.write({ "src/deep/a.php": "<?php", "src/b.PHP": "<?php", "src/c.txt": "" });
    const before = filesOf(project);
    assert.equal(howdah(project, "adopt . --dry-run").match(/^Would rename/gm).length, 2);
    assert.deepEqual(filesOf(project), before);
    howdah(project, "adopt .");
    assert.deepEqual(
      ["src/deep/a", "src/Note", "src/b", "howdah"].map((name) => project.has(`${name}.hphp`)),
      [true, true, false, false],
    );
  });

  it("leaves a directory whole if it would not build", () => {
    const project = committed();
    project.write({ "src/broken.php": "<?php (" });
    const before = filesOf(project);
    assert.match(howdah(project, "adopt src", 1), /broken\.php.*error[^]*Nothing has changed/);
    assert.deepEqual(filesOf(project), before);
  });

  it("takes what is needed, until no warning is left", () => {
    const project = committed();
    project.write({
      "src/Mass.php":
        "<?php namespace App; class Mass { public operator *(int $n, \\OperandPosition $side): int { return $n; } }",
      "src/scale.php": "<?php function scale(App\\Mass $mass) { return $mass * 2; }",
    });
    assert.deepEqual(howdah(project, "adopt --needed --dry-run").match(/\w+(?=\.hphp)/g), ["Mass", "scale"]);
    assert.doesNotMatch(howdah(project, "adopt --needed"), /warning/);
    assert.ok(project.has("src/scale.hphp") && !project.has("src/Note.hphp"));
    assert.match(howdah(project, "adopt --needed"), /No file is left/);
  });

  it("keeps blame where the rename is committed first", () => {
    const project = committed();
    const first = git(project, "rev-parse HEAD").trim();
    assert.match(howdah(project, "adopt src/Note.php"), /blame/);
    git(project, "commit -qm rename");
    commit(project);
    assert.ok(git(project, "blame --porcelain -L6,6 src/Note.hphp").startsWith(first));
  });

  it("carries a merged edit into a source that has changed since", async () => {
    const project = committed();
    await branch(project, "open", () => edit(project, "src/Note.php", "'old'", "'new'"));
    git(project, "checkout -q main");
    howdah(project, "adopt src/Note.php");
    commit(project);
    assert.equal(merge(project, "open").status, 0);
    edit(project, "src/Note.hphp", "final class", "/** Later. */\nclass");
    howdah(project, "adopt src/Note.php");
    assert.match(project.read("src/Note.hphp"), /Later\. \*\/\nclass Note\n\{\n    public string \$text = 'new';/);
    assert.equal(php(project, "echo (new App\\Note)->text;"), "new");
  });

  it("carries an edit between compiled lines, with the source's line endings", () => {
    const project = committed();
    project.write({ "src/Money.hphp": MONEY.replaceAll("\n", "\r\n") });
    howdah(project, "build");
    edit(project, "src/Money.php", "return 'cent';", "// é\n        return 'penny';");
    howdah(project, "adopt src/Money.php");
    assert.equal(
      project.read("src/Money.hphp"),
      MONEY.replace("return 'cent';", "// é\n        return 'penny';").replaceAll("\n", "\r\n"),
    );
  });

  it("shows an edit of a compiled line, and changes nothing", () => {
    const project = committed();
    edit(project, "src/Money.php", " ct", " cents");
    const before = filesOf(project);
    assert.match(howdah(project, "adopt src/Money.php", 1), /^\+.* cents"[^]*does not apply cleanly/m);
    assert.deepEqual(filesOf(project), before);
  });
});

describe("a twin's header", () => {
  it("comes off without a trace", () => {
    const starts = [
      "<?php\n",
      "<?php",
      "#!/bin/php\n<?php echo 1;",
      "\xef\xbb\xbf<p>",
      "\r\n<p>",
      "",
      "<?= 1 ?>",
      "<?php ?>\n<p>",
      "<?php /* Template Name: A */ ?>",
    ];
    for (const code of starts) assert.equal(withoutHeader(withHeader(code, "a.hphp")), code);
  });
});
