// A file depends on what the classes around it add up to, and not on each of them.
import assert from "node:assert/strict";
import { Project } from "../support/project.js";

const OPTIONS = { target: "8.1", format: "preserve" };
const ID = "public int $id = 0 { set => abs($value); }";
const READER = "function sameAs($other) { return ($other->id ?? 0) === $this->id; }";
const entities = (heading, members) =>
  Object.fromEntries(
    Array.from({ length: 20 }, (_, n) => [`src/E${n}.php`, `<?php class E${n} ${heading} { ${members} ${READER} }`]),
  );

const FAMILIES = {
  "a name": ["", ID, {}],
  "a parent": ["extends Base", "", { "src/Base.php": `<?php class Base { ${ID} }` }],
  "a trait": ["", "use HasId;", { "src/HasId.php": `<?php trait HasId { ${ID} }` }],
};

for (const [shared, [heading, members, others]] of Object.entries(FAMILIES)) {
  describe(`hooked classes that share ${shared}`, () => {
    const files = { ...others, ...entities(heading, members) };
    const editing = (addition) => ({ "src/E0.php": entities(heading, `${members} ${addition}`)["src/E0.php"] });

    it("are not compiled again when one of them gains a method", async () => {
      const project = new Project(files);
      await project.build(OPTIONS);
      project.write(editing("function more() {}"));
      const { compiled, copied } = await project.build(OPTIONS);
      // The parent's or the trait's own file reads its descendants.
      assert.ok(compiled + copied <= 2, `${compiled + copied} files`);
    });

    it("get what a fresh build gives when one of them changes what they add up to", async () => {
      const change = {
        ...editing("function __toString(): string { return ''; }"),
        "src/Odd.php": "<?php #[Lib\\Mark] class Odd extends E1 { public int $id { get => $this->id + 1; } }",
      };
      const [edited, fresh] = [new Project(files), new Project({ ...files, ...change })];
      await edited.build(OPTIONS);
      const before = edited.read("out/E5.php");
      edited.write(change);
      for (const project of [edited, fresh]) assert.ok((await project.build(OPTIONS)).ok);
      assert.notEqual(edited.read("out/E5.php"), before);
      for (const name of Object.keys(files).map((file) => file.replace("src", "out")))
        assert.equal(edited.read(name), fresh.read(name), name);
    });
  });
}
