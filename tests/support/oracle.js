// PHP 8.4 runs a source as it is, and says what the output for an older PHP must print.
import assert from "node:assert/strict";
import { runCompiled } from "./compile.js";
import { runScript } from "./php.js";

const PRELUDE = `set_error_handler(function ($level, $message) { echo "[$message] "; });
function show(...$values) { echo json_encode($values), ' '; }
function attempt($step) {
  try { $step(); } catch (Throwable $e) { echo '{', $e::class, ': ', preg_replace('/, called in .*/', '', $e->getMessage()), '}'; }
  echo "\\n";
}`;

/** `code` may call `show(...$values)` and `attempt($step)`. Returns what it printed. */
export async function assertLike84(code, options = {}, engine = options.target) {
  const source = `<?php ${PRELUDE}\n${code}`;
  const expected = await runScript("8.4", source);
  assert.doesNotMatch(expected, /Fatal error|Parse error/);
  assert.equal(await runCompiled(source, options, engine), expected);
  return expected;
}
