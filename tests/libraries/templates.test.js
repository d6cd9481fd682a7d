// Templates are compiled, and then rendered by the real Blade.
import assert from "node:assert/strict";
import { runFiles } from "../support/php.js";
import { Project } from "../support/project.js";
import { Application, MONEY, needsDebianLibraries } from "./support.js";

/** `$a` is 2eur and `$b` 30ct, so PHP alone would take `$a` for the smaller. */
const VIEWS = {
  echoes: ["{{ $a + $b }} {!! $a + $b !!} {{{ $a + $b }}} {{$a+$b;}}", "230ct 230ct 230ct 230ct"],
  escaping: ["{{ $a > $b ? '<' : '' }} {{ $a > $b ? '&amp;' : '', false }}", "&lt; &amp;"],
  "left alone": [
    "{{-- {{ $a is }} @php $a is @endphp --}}@{{ $a + $b }} @@if($a > $b) @verbatim {{ $a + $b }} @endverbatim a@if($a > $b)",
    "{{ $a + $b }} @if($a > $b) {{ $a + $b }} a@if($a > $b)",
  ],
  conditions: ["@if ($a < $b) no @elseif ($a > $b) yes @endif @unless ($a < $b) so @endunless", "yes so"],
  "computed operands": ["@if (max($a, $b) + min($a, $b) == $a + $b) yes @endif {{ $list[0] + $list[1] }}", "yes 230ct"],
  loops: [
    "@foreach ([$a + $b, $b + $b] as $key => $sum) @continue($sum > $a) {{ $key }}:{{ $sum }} @endforeach " +
      "@for ($i = $b; $i < $a; $i += $b * 3) {{ $i }} @endfor @forelse ([$a + $b] as $x) {{ $x }} @empty none @endforelse",
    "1:60ct 30ct 120ct 230ct",
  ],
  switch: [
    "@switch($a)\n@case($b) no @break\n@case(new App\\Money(200)) yes @break\n@default no @endswitch " +
      "@switch($b + $b)\n@case($a) no @break\n@default other @endswitch",
    "yes other",
  ],
  blocks: [
    "@php\n  use App\\Money;\n  $sum = $list[0] + $list[1] // both\n@endphp {{ $sum }} <?php foreach ($list as $x) { ?> <?= $x + $x ?> <?php } ?>",
    "230ct 400ct 60ct",
  ],
  "a leading comment": ["<?php /** @var App\\Money $a */ ?>\n{{ $a + $b }}", "230ct"],
  "a leading import": ["<?php use App\\Money; ?>\n{{ $a + new Money(1) }}", "201ct"],
  "a leading class": ["<?php final class Row {} ?>\n{{ $a + $b }}", "230ct"],
  "inline php": ["@php($sum = $a + $b) {{ $sum }} @unset($sum) @isset($sum) no @endisset", "230ct"],
  "variables that a directive sets": [
    "@php $x = 1; @endphp @foreach ($list as $x) {{ $x + $x }} @endforeach",
    "400ct 60ct",
  ],
  patterns: [
    "@if ($a is App\\Money(amount: $amount, unit: 'eur')) {{ $amount }} @endif {{ match ($b) is { App\\Money(amount: > 10) => 'many', default => 'few' } }}",
    "2 many",
  ],
  json: ["@json($a > $b ? '<' : '') @json([$a > $b], JSON_FORCE_OBJECT)", '"\\u003C" {"0":true}'],
  "several lines": ["{{\n  $a\n  + $b\n}} @include('part', [\n  'sum' => $a + $b, {{-- both --}}\n])", "230ct [230ct]"],
  sections: ["@section('sum', $a + $b) @yield('sum')", "230ct"],
  components: [
    `<x-box :sum="$a + $b" title="of {{ $a + $b }} {!! $b + $b !!}" /> <x-box :sum='max($a, $b) + $b' title='{{ $a + $a }}'></x-box> ` +
      `<x-box :sum=$a+$b ::title="$a + $b" title="x" /> <b :sum="$a + $b">`,
    '(230ct of 230ct 60ct) (230ct 400ct) (230ct x) <b :sum="$a + $b">',
  ],
  "a check in an attribute": [
    `@php try { @endphp <x-box :sum="$a as App\\Money" :title="[['k' => 1]] as list<['k' => string]>" /> ` +
      "@php } catch (Howdah\\PatternError $error) { echo $error->getMessage(); } @endphp",
    'Expected string at [0]["k"], found int',
  ],
  "custom directives": [
    "@shout($a + $b) @media (min-width: {{ $a + $b }}) @nobody (it's 1 + 2)",
    "230CT @media (min-width: 230ct) @nobody (it's 1 + 2)",
  ],
  "text that is not ASCII": ["é\u00a0{{ $a + $b }}à", "é\u00a0230ctà"],
};

const fileOf = (name) => name.replaceAll(" ", "-");

const RENDER = `
  use Illuminate\\View;
  $files = new Illuminate\\Filesystem\\Filesystem();
  $blade = new View\\Compilers\\BladeCompiler($files, "cache");
  $blade->directive("shout", fn ($code) => "<?php echo strtoupper($code); ?>");
  $engines = new View\\Engines\\EngineResolver();
  $engines->register("blade", fn () => new View\\Engines\\CompilerEngine($blade, $files));
  $views = new View\\Factory($engines, new View\\FileViewFinder($files, ["views"]), new Illuminate\\Events\\Dispatcher());
  $container = Illuminate\\Container\\Container::getInstance();
  $views->setContainer($container);
  $container->instance(Illuminate\\Contracts\\View\\Factory::class, $views);
  $container->instance("view", $views);
  $container->instance(Illuminate\\Contracts\\Foundation\\Application::class, new class { function getNamespace() { return "App\\\\"; } });
  echo $views->make($name, ["a" => $middle, "b" => $small, "list" => [$middle, $small]])->render();`;

describe("Blade templates", () => {
  needsDebianLibraries();
  let app;
  before(() => {
    const views = Object.entries(VIEWS).map(([name, [source]]) => [`views/${fileOf(name)}.blade.hphp`, source]);
    const files = {
      ...Object.fromEntries(views),
      "views/part.blade.php": "[{{ $sum }}]",
      "views/components/box.blade.php": "@props(['sum', 'title'])({{ $sum }} {{ $title }})",
    };
    app = new Application({ debian: ["laravel/framework", "psr/container"], files });
  });

  it("builds them without a warning", () => assert.doesNotMatch(app.installed, /warning/));

  for (const [name, [source, expected]] of Object.entries(VIEWS)) {
    it(name, () => {
      const output = app.read(`views/${fileOf(name)}.blade.php`);
      assert.equal(app.php(`$name = "${fileOf(name)}"; ${RENDER}`).replace(/[ \n]+/g, " "), expected, output);
      assert.equal(output.split("\n").length, source.split("\n").length);
    });
  }
});

describe("the commands, on templates", () => {
  const project = (files) => new Project({ "howdah.json": { inPlace: true }, "Money.hphp": MONEY, ...files });

  it("check gives the place in the template", () => {
    const { status, stderr, stdout } = project({ "a.blade.hphp": "<p>\n  {{ $a }} {{ $a + }}\n" }).howdah(["check"]);
    assert.equal(status, 1);
    assert.match(stdout + stderr, /a\.blade\.hphp:2:20: error/);
  });

  it("refuses what Blade would split", () => {
    const { stderr, stdout } = project({ "a.blade.hphp": "@pushOnce('a' . ($a + $b))" }).howdah(["build"]);
    assert.match(stdout + stderr, /a\.blade\.hphp:1:11: error\[template-expression\]/);
  });

  it("says that a plain template with a pattern must be adopted, and adopts it", () => {
    const app = project({ "a.blade.php": "{{ $n is int ? 'whole' : 'part' }}\n" });
    const { stdout, stderr } = app.howdah(["build"]);
    assert.match(stdout + stderr, /a\.blade\.php:1:4: error[^]*howdah adopt a\.blade\.php/);
    assert.equal(app.howdah(["adopt", "a.blade.php"]).status, 0);
    assert.match(app.read("a.blade.php"), /\{\{ .*is_int\(\$n\)/);
  });

  it("adopts and compiles a .phtml template, with its lines", async () => {
    const page = "<?php require __DIR__ . '/Money.php'; $a = new App\\Money(2) ?>\n<b><?= $a   + $a ?></b>\n";
    const app = project({ "page.phtml": page });
    assert.equal(app.howdah(["adopt", "page.phtml"]).status, 0);
    assert.equal(app.read("page.phtml.hphp"), page);
    assert.equal(await runFiles("8.1", app.tree("."), "page.phtml"), "<b>4ct</b>\n");
    app.remove("page.phtml.hphp");
    assert.equal(app.howdah(["build", "--prune"]).status, 0);
    assert.ok(!app.has("page.phtml"));
  });

  it("format leaves them whole", () => {
    const files = { "a.blade.hphp": "<?php  $x=1 ?>\n{{ $a+$b }}", "a.phtml.hphp": "<?php  $x=1 ?>\n" };
    const app = project(files);
    assert.equal(app.howdah(["format"]).status, 0);
    for (const [name, text] of Object.entries(files)) assert.equal(app.read(name), text);
  });

  it("compiles a .blade.php source into an output directory, and warns as it copies one that only a precompiler can read", async () => {
    const odd = "{{ name | upper case }}";
    const app = new Project({ "src/Money.php": MONEY, "src/a.blade.php": "{{ $a + $b }}", "src/b.blade.php": odd });
    const { diagnostics } = await app.build({ format: "pretty" });
    assert.deepEqual(
      diagnostics.map(({ path, code }) => `${path} ${code}`),
      ["src/b.blade.php template-skipped"],
    );
    assert.match(app.read("out/a.blade.php"), /^\{\{ .*Arithmetic.* \}\}$/);
    assert.equal(app.read("out/b.blade.php"), odd);
  });
});
