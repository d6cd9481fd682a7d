import assert from "node:assert/strict";
import { compiledText } from "../support/compile.js";

const PROGRAM = `<?php
class Line { public private(set) int $id = 1; public string $name { set => trim($value); } }
function read(Line $line, $any) { foreach ([1] as $_) echo $line->name, $any->getAttributes(), $any->getMethods(); }
`;
const LOOKALIKES = [
  "time to reflect",
  "$this->createMock(Line::class)",
  "Mockery::mock(Line::class)",
  "isset($any->id) ?? 0",
  "new PropertyNormalizer(); $serializer->denormalize($data, Line::class);",
];

describe("code for hooks is not changed by", () => {
  for (const text of LOOKALIKES) {
    it(`a comment or a string that says ${text}`, async () => {
      const addition = `// ${text}\necho '${text}';`;
      assert.equal(await compiledText(PROGRAM + addition), (await compiledText(PROGRAM)) + addition);
    });
  }
});
