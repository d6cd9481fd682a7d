// "compileVendor", under the real Composer.
import assert from "node:assert/strict";
import fs from "node:fs";
import { composer } from "../applications/composer.js";
import { needs, Project } from "../support/project.js";
import { Application, MONEY, needsDebianLibraries } from "./support.js";

const RANKING = {
  "acme/ranking/composer.json": {
    name: "acme/ranking",
    version: "1.0.0",
    autoload: { "psr-4": { "Acme\\": "src/" }, classmap: ["legacy/"], files: ["src/include.php"] },
  },
  "acme/ranking/src/include.php": "<?php\nif (!function_exists('Acme\\larger')) require __DIR__ . '/functions.php';\n",
  "acme/ranking/src/functions.php": `<?php
namespace Acme;
function larger($a, $b) { return $a > $b ? $a : $b; }
class_exists(Ranking::class);
`,
  "acme/ranking/src/Ranking.php": `<?php
declare(strict_types=1);
namespace Acme;
class Ranking
{
    const HOME = __DIR__;
    public static function best(array $all) { return max($all); }
    public static function total(array $all) { return array_sum($all); }
    public static function place() { return [__FILE__, self::HOME, __LINE__, require 'table.php']; }
    public static function fail($a, $b) { throw new \\Exception((string) ($a + $b)); }
}
`,
  "acme/ranking/src/table.php": "<?php return 'beside';\n",
  "acme/ranking/src/Idle.php": "<?php\nnamespace Acme;\nclass Idle {}\n",
  "acme/ranking/legacy/all.php": "<?php\nclass Acme_Old { static function least($a, $b) { return min($a, $b); } }\n",
};

const USE = `echo Acme\\larger($middle, $small), " ", Acme\\Ranking::best([$small, $middle]), " ",
  Acme\\Ranking::total([$small, $middle]), " ", Acme_Old::least($middle, $small);`;
const RIGHT = "2eur 2eur 230ct 30ct";
const ORIGINAL = "vendor/acme/ranking/src/Ranking.php";

const LAYOUTS = {
  "in place": { config: { inPlace: true }, out: "" },
  "into a directory, with linked packages": { config: { src: "app", out: "out" }, out: "out/", isLinked: true },
};

for (const [layout, { config, out, isLinked }] of Object.entries(LAYOUTS)) {
  describe(`copies of vendor files, ${layout}`, () => {
    needs("composer --version --no-interaction", "php8.2 -v");
    let app;
    before(() => {
      app = new Application({ packages: RANKING, isLinked, config: { ...config, compileVendor: ["acme/ranking"] } });
    });

    it("honour overloads in classes, class maps and files, and leave the package alone", () => {
      assert.doesNotMatch(app.installed, /warning/i);
      assert.equal(app.php(USE), RIGHT);
      for (const [name, text] of Object.entries(RANKING))
        if (name.endsWith(".php")) assert.equal(app.read(`vendor/${name}`), text);
      assert.doesNotMatch(app.read("vendor/composer/installed.json"), /_howdah/);
      assert.equal(app.howdah(["build", "--check"]).status, 0);
    });

    it("serve howdah run", () => {
      const values = "[$small, $middle] = [new App\\Money(30), new App\\Money(2, 'eur')];";
      app.write({ "script.hphp": `<?php require __DIR__ . '/vendor/autoload.php'; ${values} ${USE}` });
      const said = app.succeeds(["run", "script.hphp"]);
      app.remove("script.hphp");
      assert.equal(said, RIGHT);
    });

    it("see the original's place", () => {
      const file = fs.realpathSync(app.path(ORIGINAL));
      const expected = [file, file.replace("/Ranking.php", ""), 9, "beside"];
      assert.deepEqual(JSON.parse(app.php("echo json_encode(Acme\\Ranking::place());")), expected);
    });

    it("are traced to the vendor file", () => {
      const input = app.php("Acme\\Ranking::fail($small, $small);");
      assert.match(app.howdah(["trace"], { input }).stdout, /60ct in \S*vendor\/acme\/ranking\/src\/Ranking\.php:10/);
    });

    it("load under an authoritative class map, on a host without Node", () => {
      app.remove("vendor");
      composer(app, ["install", "--no-dev", "--classmap-authoritative"], { hasNode: false });
      assert.equal(app.php(USE), RIGHT);
    });

    it("are preloaded, also by a script that goes on to compile the originals", () => {
      app.write({
        "preload.php": `<?php require __DIR__ . '/vendor/autoload.php'; @opcache_compile_file(__DIR__ . '/${ORIGINAL}');`,
      });
      const flags = app.preloading("preload.php");
      const said = app.php(`echo Acme\\Ranking::best([$small, $middle]), " ", Acme\\Ranking::HOME;`, flags);
      assert.match(said, /2eur \S+acme\/ranking\/src$/);
      app.remove("preload.php");
    });

    it("stay the same when the project gains an operator", () => {
      const before = app.tree(`${out}_howdah/copies`);
      app.write({ "app/Set.hphp": "<?php class Set { public operator -(Set $a, OperandPosition $side) {} }" });
      app.succeeds(["build"]);
      assert.deepEqual(app.tree(`${out}_howdah/copies`), before);
    });

    it("stop the program if the files were loaded before them", () => {
      composer(app, ["dump-autoload", "--no-scripts"]);
      assert.match(app.php(USE), /was loaded before its compiled copy/);
    });

    it("never run stale, and are refreshed by Composer", () => {
      composer(app, ["dump-autoload"]);
      app.write({ [ORIGINAL]: app.read(ORIGINAL).replaceAll("\n", "\r\n") });
      assert.equal(app.php(USE), RIGHT);
      app.write({ [ORIGINAL]: app.read(ORIGINAL).replace("max(", "min(") });
      app.write({ "vendor/acme/ranking/src/Idle.php": "<?php\nnamespace Acme;\nclass Idle { }\n" });
      assert.match(app.php(USE), /Ranking\.php has changed, and its compiled copy is stale\. Run "howdah build"/);
      const refusal = composer(app, ["install"], { hasNode: false, status: 1 });
      assert.match(refusal, /Idle\.php has changed[^]*Ranking\.php has changed/);
      composer(app, ["update"]);
      assert.equal(app.php(USE), "2eur 30ct 230ct 30ct");
    });

    it("stop the program if they were built before the package was installed", () => {
      app.remove("vendor");
      assert.match(app.succeeds(["build"]), /warning\[vendor-not-installed\]/);
      composer(app, ["install", "--no-scripts"]);
      assert.match(app.php(USE), /acme\/ranking was installed after Howdah's last build/);
    });
  });
}

describe("entries of compileVendor", () => {
  const said = (entry, files = {}) => {
    const { stdout, stderr } = new Project({
      "howdah.json": { inPlace: true, compileVendor: [entry] },
      "vendor/composer/installed.json": { packages: [{ name: "acme/ranking" }] },
      "vendor/acme/ranking/Broken.php": "<?php class {",
      "Money.hphp": MONEY,
      ...files,
    }).howdah(["build"]);
    return stdout + stderr;
  };

  it("must lead into a package", () => {
    for (const entry of ["../app", ".", "/etc", "acme/ranking/scr", "vendor/acme/ranking"])
      assert.match(said(entry), /howdah\.json:4:9: error\[vendor-path\]/, entry);
  });

  it("may name a package that --no-dev leaves out", () => {
    assert.doesNotMatch(
      said("acme/tool", { "composer.json": { "require-dev": { "acme/tool": "*" } } }),
      /not-installed/,
    );
  });

  it("say which file is skipped, and that Composer is not set up", () => {
    assert.match(said("acme/ranking"), /Broken\.php:1:\d+: warning\[vendor-file-skipped\][^]*vendor-not-wired/);
  });
});

describe("known libraries", () => {
  needsDebianLibraries();
  let app;
  before(() => (app = new Application({ debian: ["laravel/framework", "doctrine/collections", "symfony/validator"] })));

  const COLLECTIONS = {
    "$all->max() . $all->min() . $all->sum()": "500ct30ct730ct",
    "$all->avg() . $all->median() . $all->take(2)->median()": "243ct2eur115ct",
    "join(',', $all->sort()->all()) . $all->sortDesc()->values()[1]": "30ct,2eur,500ct2eur",
    "join(',', $rows->sortBy('price')->pluck('price')->all())": "30ct,2eur,500ct",
    "join(',', $rows->sortBy([['price', 'desc']])->pluck('price')->all())": "500ct,2eur,30ct",
    "$all->contains(new Money(200)) . $all->search(new Money(200))": "11",
    "$rows->where('price', '>', new Money(100))->count() . $rows->whereIn('price', [new Money(200)])->count()": "21",
    "$rows->whereBetween('price', [new Money(100), new Money(300)])->count()": "1",
    "$all->push(new Money(200))->unique()->count() . $all->duplicates()->count()": "31",
    "$all->lazy()->max() . $all->lazy()->contains(new Money(200))": "500ct1",
    "Illuminate\\Support\\Arr::sortRecursive($all->all())[1]": "2eur",
  };
  it("Laravel's collections", () => {
    const calls = Object.keys(COLLECTIONS).map(
      (code) => `$all = collect([$small, $middle, $large]); $rows = $all->map(fn ($price) => ["price" => $price]);
        echo ${code}, "\\n";`,
    );
    assert.deepEqual(app.php(calls.join("")).split("\n"), Object.values(COLLECTIONS));
  });

  it("Doctrine's criteria", () => {
    const code = `use Doctrine\\Common\\Collections\\{ArrayCollection, Criteria};
      $rows = new ArrayCollection([["price" => $large], ["price" => $small], ["price" => $middle]]);
      $criteria = Criteria::create()->where(Criteria::expr()->gt("price", new Money(100)))->orderBy(["price" => "DESC"]);
      echo implode(",", array_column($rows->matching($criteria)->toArray(), "price"));`;
    assert.equal(app.php(code), "500ct,2eur");
  });

  it("Symfony's constraints", () => {
    const code = `use Symfony\\Component\\Validator\\{Constraints as Is, Validation};
      foreach ([new Is\\GreaterThan($small), new Is\\LessThan($small), new Is\\EqualTo(new Money(200))] as $constraint)
        echo count(Validation::createValidator()->validate($middle, $constraint));`;
    assert.equal(app.php(code), "010");
  });

  it("are preloaded by a script that requires what Composer's class map has", () => {
    composer(app, ["dump-autoload", "--classmap-authoritative"]);
    app.write({
      "preload.php": `<?php require __DIR__ . '/vendor/autoload.php';
        foreach (preg_grep('~Illuminate/Collections/~', require __DIR__ . '/vendor/composer/autoload_classmap.php') as $file)
          require_once $file;`,
    });
    const use = "echo collect([$small, $middle])->max();";
    assert.equal(app.php(use, app.preloading("preload.php")), "2eur");
    assert.equal(app.php(use), "2eur");
  });

  it("need no scripts at install", () => {
    composer(app, ["dump-autoload", "--no-scripts", "--optimize"]);
    assert.equal(app.php("echo collect([$small, $middle])->max();"), "2eur");
  });

  it("are left as they are by a second init", () => {
    const before = ["composer.json", "howdah.json"].map((name) => app.read(name));
    app.succeeds(["init"]);
    assert.deepEqual(
      ["composer.json", "howdah.json"].map((name) => app.read(name)),
      before,
    );
  });

  it("are named where an overloading value goes into one that is not listed", () => {
    const lines = [
      "collect([$m, new Money(2)])->max(); // warns",
      "$all = collect([$m]); $all->filter()->sum(); // warns",
      "$list = []; $list[] = $m; collect($list)->sort(); // warns",
      "collect()->push($m)->min(); // warns",
      "$c->contains($m); // warns",
      "$c->sortBy(fn ($row): Money => $row->price); // warns",
      "collect([new Line($m)])->max('price'); // warns",
      "Criteria::expr()->gt('price', $m); // warns",
      "new GreaterThan($m); // warns",
      "collect([1, 2])->max(); collect([$m])->max('amount'); collect([$m])->sum(fn ($m) => $m->cents());",
      "collect([$m])->sort(fn ($a, $b) => $a->cents() <=> $b->cents()); $c->max(); $c->search($m, true); $other->contains($m);",
    ];
    const head = `<?php use App\\Money, Doctrine\\Common\\Collections\\Criteria, Symfony\\Component\\Validator\\Constraints\\GreaterThan; class Line { function __construct(public Money $price) {} } function f(Money $m, Illuminate\\Support\\Collection $c, $other) {`;
    const expected = lines.flatMap((line, position) => (line.endsWith("warns") ? [position + 2] : []));
    for (const name of ["app/report.hphp", "app/plain.php"]) {
      app.write({ "howdah.json": { inPlace: true }, [name]: [head, ...lines, "}"].join("\n") });
      const { stdout, stderr } = app.howdah(["check"]);
      const found = (stdout + stderr).matchAll(/:(\d+):\d+: warning\[unlisted-library\]/g);
      assert.deepEqual(
        Array.from(found, ([, line]) => Number(line)),
        expected,
        stdout + stderr,
      );
      assert.match(stdout + stderr, /Add "laravel\/framework\/src\/Illuminate\/Collections" to "compileVendor"/);
      app.remove(name);
    }
  });
});
