import assert from "node:assert/strict";
import { Project } from "../support/project.js";
import { Application, MONEY, needsDebianLibraries } from "./support.js";

/** `a` is 2eur and `b` 30ct. */
const WITH_OVERLOADS = {
  "{{ a + b }} {{ 2 * a }} {{ a / 4 }} {{ -b }} {{ (a + b) * 2 + 1 }}": "230ct 400ct 50ct -30ct 461ct",
  "{{ a > b ? 'y' }}{{ a >= b ? 'y' }}{{ a < b ? 'n' }}{{ a <= b ? 'n' }}{{ a == same ? 'y' }}{{ a != same ? 'n' }}{{ a <=> b }}":
    "yyy1",
  "{{ same in [b, a] ? 'y' }}{{ same not in [a] ? 'n' }}{{ [same] in [[a]] ? 'y' }}{{ same in walked ? 'y' }}": "yyy",
  "{{ [a, b]|sort|join(',') }} {{ [a, b]|sort((x, y) => y <=> x)|join(',') }}": "30ct,2eur 2eur,30ct",
  "{{ max(a, b) }} {{ min([a, b]) }} {{ [a, b]|reduce((sum, x) => sum + x, 0) }}": "2eur 30ct 230ct",
};

const WITHOUT = [
  "{{ 7 // n }} {{ n ** 2 }} {{ -n ** 2 }} {{ (-n) ** 2 }} {{ 7 % n }} {{ n b-and 3 }} {{ n - -n }} {{ '1' + n }} {{ +n }}",
  "{{ 'b' in 'abc' }}|{{ n in ['2'] }}|{{ plain in [twin] }}|{{ plain == twin }}|{{ n in null }}|{{ missing is defined }}",
  "{{ {x: 3, y: 1, z: 1}|sort|keys|join }} {{ max(n, 3) }} {{ ([1] + [2, 3])|join }} {{ not n == 2 }} {{ '<' ~ n + 1 }}",
  "{% macro m(x = -1) %}{{ x }}{% endmacro %}{{ _self.m() }} {{ (missing ?? 1) + n }} {{ null < n }}",
  "\n{{ n / 0 }}",
  "{{ n|sort }}",
];

const render = (templates, setUp = "") => `
  $twig = new Twig\\Environment(new Twig\\Loader\\ArrayLoader(json_decode(base64_decode("${btoa(JSON.stringify(templates))}"))));
  ${setUp}
  for ($name = 0; $name < ${templates.length}; $name++) {
    $values = ["a" => new App\\Money(2, "eur"), "b" => new App\\Money(30), "same" => new App\\Money(200), "n" => 2];
    $values += ["walked" => new ArrayIterator([$values["a"]]), "plain" => new stdClass(), "twin" => new stdClass()];
    try { echo $twig->render((string) $name, $values), "\\n"; }
    catch (Throwable $error) { echo $error::class, $error->getMessage(), "\\n"; }
  }`;

describe("Twig", () => {
  needsDebianLibraries();
  const templates = Object.keys(WITH_OVERLOADS);
  let app;
  before(() => (app = new Application({ debian: ["twig/twig"] })));

  it("honours overloads once init has listed it", () => {
    assert.deepEqual(app.php(render(templates)).split("\n"), Object.values(WITH_OVERLOADS));
  });

  it("treats other values as it does alone", () => {
    const alone = "namespace App { class Money {} } namespace { require 'Twig/autoload.php';";
    const { stdout } = app.exec("php8.2", ["-d", "error_reporting=24575", "-r", `${alone} ${render(WITHOUT)} }`]);
    assert.match(stdout, /^3 4 /);
    assert.equal(app.php(render(WITHOUT)), stdout.trim());
  });

  it("takes the extension by hand, with static operators too", async () => {
    const adapter = `<?php class Adapter {
      public static operator -(App\\Money $a, App\\Money $b): int { return $a->cents() - $b->cents(); } }`;
    const setUp = "$twig->addExtension(new Howdah\\Twig\\OperatorExtension());";
    const main = `<?php require __DIR__ . '/Money.php'; require __DIR__ . '/Adapter.php'; require 'Twig/autoload.php';
      ${render([...templates, "{{ a - b }}"], setUp)}`;
    const project = new Project({ "src/Money.php": MONEY, "src/Adapter.php": adapter, "src/main.php": main });
    await project.build();
    const { stdout } = project.exec("php8.2", ["out/main.php"]);
    assert.deepEqual(stdout.trim().split("\n"), [...Object.values(WITH_OVERLOADS), "170"]);
  });
});
