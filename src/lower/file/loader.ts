// The statements that load the runtime, and where they go.
import type { Insertion } from "../shared/assemble.js";
import { BLANK_LINE, BREAK, type Code } from "../shared/code.js";
import { outermostModules, RUNTIME_SLOT } from "../../runtime/index.js";
import { quote } from "../../syntax/literals.js";
import { topLevelStatements } from "../../syntax/queries.js";
import type { Statement } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";

const PREAMBLE = new Set<Statement["kind"]>(["Html", "Namespace", "Use", "Nop"]);

/** Puts code before a statement of the top level and the comments that lead it. */
export function statementBefore({ source, program }: Emitter, statement: Statement, code: Code): Insertion {
  if (source.startsWith("<?=", statement.start)) return { offset: statement.start, code: `<?php ${code} ?>` };
  let offset = statement.start;
  for (const comment of program.comments.toReversed()) {
    if (comment.end > offset) continue;
    const gap = source.slice(comment.end, offset);
    // A blank line sets a file's heading apart, but a doc comment belongs to a declaration all the same.
    const isApart =
      /\n[ \t\r]*\n/.test(gap) &&
      !(comment.style === "doc" && offset === statement.start && /^(?:Class|Function)$/.test(statement.kind));
    if (!/^[ \t\r\n]*$/.test(gap) || isApart) break;
    offset = comment.start;
  }
  return { offset, code: code + BLANK_LINE };
}

function firstStatement({ program }: Emitter): Statement {
  const statements = topLevelStatements(program);
  return statements.find(
    (statement) => !PREAMBLE.has(statement.kind) && (statement.kind !== "Declare" || statement.body),
  )!;
}

/** `directory` leads from the output file's directory to the runtime's. */
export function requireRuntime(emitter: Emitter, directory: string): Insertion {
  const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(directory);
  const pathOf = (module: string): string =>
    isAbsolute ? quote(`${directory}/${module}.php`) : `__DIR__ . ${quote(`/${directory}/${module}.php`)}`;
  const statements = outermostModules(emitter.modules).map((module) => `require_once ${pathOf(module)};`);
  return statementBefore(emitter, firstStatement(emitter), statements.join(BREAK));
}

/** For a file that runs on its own: the runtime goes at its end, out of the reader's way, and a jump loads it first. */
export function jumpToRuntime(emitter: Emitter): Insertion[] {
  const { source, program } = emitter;
  const last = program.body.findLast(({ kind }) => kind !== "Halt")!;
  const halt = program.body.find(({ kind }) => kind === "Halt");
  const steps = ["goto howdah_end;", "howdah_runtime:", RUNTIME_SLOT, "goto howdah_main;", "howdah_end:"].join(BREAK);
  const braced = program.body.findLast((statement) => statement.kind === "Namespace" && statement.body);
  const endsInHtml =
    !halt && !braced && (last.kind === "Html" || /\?>\r?\n?$/.test(source.slice(last.end - 4, last.end)));
  const offset = braced ? braced.end - 1 : (halt?.start ?? last.end);
  return [
    { offset, code: endsInHtml ? `<?php ${steps}` : `${BLANK_LINE}${steps}${BREAK}` },
    statementBefore(emitter, firstStatement(emitter), `goto howdah_runtime;${BREAK}howdah_main:`),
  ];
}
