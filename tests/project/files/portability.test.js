import assert from "node:assert/strict";
import fs from "node:fs";
import { ledgerHead } from "../../../dist/project/output/index.js";
import { ancestry, contains, displayPath, urlBetween } from "../../../dist/project/system/index.js";
import { Project, SHOP } from "../../support/project.js";
import {
  forbidLinks,
  holdOpen,
  ignoreCase,
  makeReadOnly,
  mount,
  restore,
  withDriveLetters,
} from "./foreign-systems.js";

describe("other systems", () => {
  before(function () {
    if (process.platform !== "linux") this.skip();
  });
  afterEach(restore);

  for (const [from, to, inPlace, wanted] of [
    ["src/shop/cart.hphp", "src/shop/Cart.hphp", false, "out/shop/Cart.php"],
    ["src/shop", "src/Shop", false, "out/Shop/cart.php"],
    ["src/shop/cart.hphp", "src/shop/Cart.hphp", true, "src/shop/Cart.php"],
    ["src/shop", "src/Shop", true, "src/Shop/cart.php"],
  ]) {
    it(`follow a rename to ${to} where case is ignored${inPlace ? ", in place" : ""}`, async () => {
      const project = new Project({ "src/shop/cart.hphp": "<?php echo 1;" });
      await project.build({ inPlace });
      fs.renameSync(project.path(from), project.path(to));
      ignoreCase(project.root);
      assert.deepEqual((await project.build({ inPlace })).diagnostics, []);
      assert.equal((await project.build({ inPlace, check: true })).diff, "");
      restore();
      assert.deepEqual(
        Object.keys(project.tree(".")).filter((name) => name.endsWith(".php")),
        [wanted],
      );
    });
  }

  it("get copies where links take a privilege", async () => {
    const project = new Project(SHOP);
    project.write({ "src/data/a.txt": "a" });
    fs.symlinkSync("main.php", project.path("src/again.php"));
    fs.symlinkSync("data", project.path("src/linked"));
    forbidLinks();
    assert.deepEqual((await project.build()).diagnostics, []);
    assert.equal((await project.build({ check: true })).diff, "");
    restore();
    assert.deepEqual([await project.run("again.php"), project.tree()["linked/a.txt"]], ["3", "a"]);
  });

  for (const [how, options, result] of [
    ["for a moment", { attempts: 3, locks: true }, [true, "new"]],
    ["for good", {}, [true, "new"]],
    ["and locked", { locks: true }, [false, "old"]],
  ]) {
    it(`cope with a file that is open ${how}`, async () => {
      const project = new Project({ "src/a.txt": "old" });
      await project.build();
      project.write({ "src/a.txt": "new" });
      holdOpen(project.path("out/a.txt"), options);
      assert.deepEqual([(await project.build()).ok, project.read("out/a.txt")], result);
    });
  }

  it("write into a directory that is mounted on its own", async () => {
    const project = new Project({ "app/a.hphp": "<?php echo 1;" });
    mount(project.path("app"));
    assert.equal((await project.build({ inPlace: true })).ok, true);
    assert.deepEqual(Object.keys(project.tree("app")), ["a.hphp", "a.php"]);
  });

  it("name a directory that cannot be written, and change no other", async () => {
    const project = new Project({ "a/a.hphp": "", "b/b.hphp": "" });
    makeReadOnly(project.path("b"));
    const [{ path, code }] = (await project.build({ inPlace: true })).diagnostics;
    assert.deepEqual([path, code, project.has("a/a.php")], ["b", "file-system", false]);
  });

  it("tell drives apart, in either case, and name none in the output", () => {
    const project = { root: "C:\\shop", out: "D:\\out", sources: [{ directory: "c:\\shop\\src", prefix: "" }] };
    const found = withDriveLetters(() => [
      contains("C:\\shop", "c:\\shop\\src"),
      contains("C:\\shop", "D:\\shop\\src"),
      displayPath("c:\\shop\\src\\a.php", "C:\\shop"),
      displayPath("D:\\a.php", "C:\\shop"),
      ancestry("C:\\shop"),
      urlBetween("C:\\shop\\out", "c:\\shop\\src\\a b.php"),
      urlBetween("D:\\out", "C:\\shop\\src\\a.php"),
      ledgerHead(project),
    ]);
    assert.deepEqual(found, [
      true,
      false,
      "src/a.php",
      "D:\\a.php",
      ["C:\\shop", "C:\\"],
      "../src/a%20b.php",
      "a.php",
      { sources: { "": "src" }, root: null },
    ]);
  });
});
