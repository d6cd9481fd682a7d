import type { Explanation, Explanations } from "./explanation.js";

/** The examples are commands or configuration. */
export function ofProject(reason: string, wrong: string, fixed: string): Explanation {
  return { reason, wrong, fixed, isAboutProject: true };
}

export const projectExplanations: Explanations = {
  usage: ofProject("A command cannot do what it was asked", "howdah build src --out src", "howdah build src --out out"),
  "invalid-json": ofProject("A configuration file is not JSON in UTF-8", '{ "target": "8.2", }', '{ "target": "8.2" }'),
  "invalid-config": ofProject(
    "howdah.json has an unknown key or a wrong value",
    '{ "traget": 8.2 }',
    '{ "target": "8.2" }',
  ),
  "invalid-manifest": ofProject(
    "An installed package's manifest is damaged, or comes from a later Howdah",
    "vendor/acme/money/out/_howdah/manifest.json is cut short",
    "composer reinstall acme/money  # or, for a later format, upgrade Howdah",
  ),
  "foreign-file": ofProject(
    "A file that Howdah did not write stands where output must go",
    "out/index.php was written by hand, and src/index.php exists",
    "mv out/index.php src/legacy.php",
  ),
  "hand-written-twin": ofProject(
    "A hand-written file has the name that a source compiles to",
    "cp app/Money.php app/Money.hphp",
    "rm app/Money.php  # once app/Money.hphp has all that you need of it",
  ),
  "edited-output": ofProject(
    "A twin was edited, and the next build would lose that edit",
    "An edit of app/Money.php, which is generated from app/Money.hphp",
    "howdah adopt app/Money.php  # carries the edit into the source",
  ),
  "sources-gone": ofProject(
    "Every source of the last build is gone, so a build would delete the program",
    "howdah build  # on a server that was deployed without the .hphp files",
    "php howdah.php verify  # on that server\nhowdah build --prune   # or, to delete the output on purpose",
  ),
  "left-out-twin": ofProject(
    "A twin stays although this build does not compile its source",
    "howdah build app --in-place  # routes/web.hphp is not built",
    "howdah build --in-place",
  ),
  "extended-syntax": ofProject(
    "A plain file has syntax that only Howdah reads",
    "// app/Report.php\nif ($total is >100) echo 'large';",
    "howdah adopt app/Report.php",
  ),
  "not-compiled": ofProject(
    "A plain file would behave differently if it were compiled",
    "// app/Cart.php, where Money overloads <=>\nfunction cheaper(Money $a, Money $b): bool { return $a < $b; }",
    "howdah adopt --needed",
  ),
  "stray-path": ofProject(
    "A path built from __DIR__ leads to another place once the file is in the output directory",
    "// tests/bootstrap.php, which becomes out/tests/bootstrap.php\nrequire __DIR__ . '/../vendor/autoload.php';",
    "require __DIR__ . '/../../vendor/autoload.php';",
  ),
  "output-clash": ofProject(
    "A source has a name that Howdah needs, such as that of the runtime's directory",
    "mkdir src/_howdah",
    "mv src/_howdah src/support",
  ),
  "file-system": ofProject(
    "The system refused to read or write a file",
    "sudo howdah build; howdah build  # the output now belongs to root",
    'sudo chown -R "$USER" out; howdah build',
  ),
  "skipped-file": ofProject(
    "Something among the sources cannot be built, such as a broken link or a FIFO",
    "ln -s nowhere.php src/old.php",
    'rm src/old.php  # or add it to "exclude"',
  ),
  internal: ofProject(
    "Howdah itself failed on a file, which may be correct",
    "howdah build  # Howdah failed on this file: ...",
    'Report it with the file. Until it is mended, rewrite the statement or add the file to "exclude"',
  ),
};
