// Warnings that depend on how the rest of a project uses a class, and silence where the class works.
import assert from "node:assert/strict";
import { hasLibrary, needs, Project } from "../support/project.js";

const installed = (...names) => ({ "vendor/composer/installed.json": { packages: names.map((name) => ({ name })) } });

async function warningsOf(project, code, options) {
  const { diagnostics } = await project.build({ target: "8.2", ...options });
  return diagnostics.filter((found) => found.code === code).map(({ message }) => /\$\w+/.exec(message)[0]);
}

describe("a serializer that fills fields", () => {
  const CLASSES = `<?php namespace App\\Model;
    class Order { public ?Address $address = null; public string $code { set => trim($value); } public private(set) int $id; }
    class Address { public string $city { set => trim($value); } }
    class Unrelated { public string $note { set => trim($value); } }`;
  const warned = (main, packages = [], classes = CLASSES) => {
    const files = { "src/Model.php": classes, "src/main.php": `<?php namespace App; ${main}` };
    return warningsOf(new Project({ ...installed(...packages), ...files }), "serializer-skips-hooks");
  };
  const READ = "use App\\Model\\Order as Sale; $serializer->deserialize($text, Sale::class, 'json');";

  it("is warned of at the classes that it is asked for, and those that they hold", async () => {
    assert.deepEqual(await warned(`${READ} new PropertyNormalizer();`), ["$code", "$city"]);
    assert.deepEqual(await warned(READ, ["jms/serializer"]), ["$code", "$city"]);
  });

  it("is not assumed where the build shows none", async () => {
    assert.deepEqual(await warned(`${READ} new ObjectNormalizer();`, ["symfony/serializer"]), []);
  });

  it("is no concern of a value that goes through the constructor or an accessor", async () => {
    const order = (members) => `<?php namespace App\\Model; class Order { ${members} }`;
    const promoted = order("function __construct(#[\\Lib\\Mark] public string $code { set => trim($value); }) {}");
    assert.deepEqual(await warned(`${READ} new PropertyNormalizer();`, [], promoted), []);
    assert.deepEqual(await warned(READ, ["jms/serializer"], promoted), ["$code"]);
    const detour = order(
      "#[\\JMS\\Serializer\\Annotation\\Accessor(setter: 's')] public $code { set => trim($value); }",
    );
    assert.deepEqual(await warned(READ, ["jms/serializer"], detour), []);
  });
});

describe("PHPUnit tests outside the build", () => {
  needs("phpunit --version");

  const ACCOUNT = `<?php
    class Account { public string $label { get => 'real'; } public private(set) int $logins = 3; function work() {} }
    function labelOf(Account $account): string { return $account->label; }`;
  const withTest = (body) =>
    new Project({
      ...installed("phpunit/phpunit"),
      "composer.json": { "autoload-dev": { classmap: ["spec/"] } },
      "src/Account.php": ACCOUNT,
      "spec/AccountTest.php": `<?php class AccountTest extends PHPUnit\\Framework\\TestCase { function testIt() { ${body} } }`,
    });
  const passes = (project, bootstrap, tests) =>
    /^(?:OK|WARNINGS)/m.test(project.exec("phpunit", ["--bootstrap", bootstrap, tests]).stdout);

  it("get doubles that the code under test can read", async () => {
    const project = withTest("$this->assertSame('real', labelOf($this->createMock(Account::class)));");
    assert.deepEqual(await warningsOf(project, "test-misses-property"), []);
    assert.ok(passes(project, "out/Account.php", "spec"));
  });

  const NEEDY = {
    "reads a double": ["$double = $this->createStub(Account::class); $this->assertSame('real', $double->label);", true],
    "denies a property": ["$account = new Account(); $this->assertObjectNotHasAttribute('label', $account);", false],
  };
  for (const [what, [body, passesNatively]] of Object.entries(NEEDY)) {
    it(`are warned of if one ${what}, and mended by building them`, async () => {
      const project = withTest(body);
      assert.deepEqual(await warningsOf(project, "test-misses-property"), ["$label"]);
      assert.equal(passes(project, "out/Account.php", "spec"), !passesNatively);
      assert.deepEqual(await warningsOf(project, "test-misses-property", { src: ["src", "spec"] }), []);
      assert.equal(passes(project, "out/src/Account.php", "out/spec"), passesNatively);
    });
  }

  it("are warned of if a static property holds the double", async () => {
    const project = withTest("self::$double = $this->createStub(Account::class); self::$double->label;");
    assert.deepEqual(await warningsOf(project, "test-misses-property"), ["$label"]);
  });

  it("are not warned of for a real object, for another's property, or on 8.4", async () => {
    const harmless = withTest(`$double = $this->createMock(Account::class); $double->work(); $real = new Account();
      $real->label; $json = json_decode('{}'); $this->assertObjectNotHasAttribute('label', $json);`);
    assert.deepEqual(await warningsOf(harmless, "test-misses-property"), []);
    const native = withTest(NEEDY["reads a double"][0]);
    assert.deepEqual(await warningsOf(native, "test-misses-property", { target: "8.4" }), []);
  });
});

describe("Laravel's Fluent", () => {
  const AUTOLOADER = "Illuminate/autoload.php";
  needs(hasLibrary("Illuminate"));

  async function outcomeOf(argument) {
    const project = new Project({
      "src/main.php": `<?php namespace App; use Illuminate\\Support\\Fluent; require '${AUTOLOADER}';
        class Sale { public private(set) int $id = 1; } $sale = new Sale(); echo (new Fluent(${argument}))->toJson();`,
    });
    const library = project.exec("php8.2", [
      "-r",
      `echo dirname(stream_resolve_include_path("${AUTOLOADER}"));`,
    ]).stdout;
    const autoload = { "psr-4": { "Illuminate\\": "" } };
    project.write({
      "vendor/composer/installed.json": {
        packages: [{ name: "laravel/framework", "install-path": library, autoload }],
      },
    });
    return [await warningsOf(project, "argument-misses-property"), project.exec("php8.2", ["out/main.php"]).stdout];
  }

  it("is warned of where it is given a lowered object, and mended by an array", async () => {
    assert.deepEqual(await outcomeOf("$sale"), [["$id"], "[]"]);
    assert.deepEqual(await outcomeOf("$argc ? $sale : $sale"), [["$id"], "[]"]);
    assert.deepEqual(await outcomeOf("['id' => $sale->id]"), [[], '{"id":1}']);
  });
});
