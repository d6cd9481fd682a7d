// The statements that load the runtime, and where they go.
import type { Insertion } from "../shared/assemble.js";
import { BLANK_LINE, BREAK, type Code } from "../shared/code.js";
import { AUTOLOADER, RUNTIME_SLOT } from "../../runtime/index.js";
import { quote } from "../../syntax/literals.js";
import { modelOf } from "../../syntax/model.js";
import { topLevelStatements } from "../../syntax/queries.js";
import { rangesWithin } from "../../syntax/ranges.js";
import type { Statement } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";

const PREAMBLE = new Set<Statement["kind"]>(["Html", "Namespace", "Use", "Nop"]);

/** Puts code before a statement of the top level and the comments that lead it. */
export function statementBefore({ source, program }: Emitter, statement: Statement, code: Code): Insertion {
  if (source.startsWith("<?=", statement.start)) return { offset: statement.start, code: `<?php ${code} ?>` };
  let offset = statement.start;
  for (const comment of rangesWithin(program.comments, 0, offset).reverse()) {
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

export function firstStatement({ program }: Emitter): Statement {
  const statements = topLevelStatements(program);
  return statements.find(
    (statement) => !PREAMBLE.has(statement.kind) && (statement.kind !== "Declare" || statement.body),
  )!;
}

function requireRuntime(emitter: Emitter, directory: string): Insertion {
  const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(directory);
  const path = isAbsolute ? quote(`${directory}/${AUTOLOADER}`) : `__DIR__ . ${quote(`/${directory}/${AUTOLOADER}`)}`;
  // A view engine may run a copy of a template from its cache, where the way to the runtime is another.
  const mayBeTemplate =
    !modelOf(emitter.program).nodes.has("Namespace") &&
    !topLevelStatements(emitter.program).some(({ kind }) => kind === "Class");
  const guard = mayBeTemplate ? `\\is_file(${path}) && ` : "";
  return statementBefore(emitter, firstStatement(emitter), `${guard}require_once ${path};`);
}

/** For a file that runs on its own: the runtime goes at its end, out of the reader's way, and a jump loads it first. */
function jumpToRuntime(emitter: Emitter): Insertion[] {
  const { source, program } = emitter;
  const last = program.body.findLast(({ kind }) => kind !== "Halt")!;
  const halt = program.body.find(({ kind }) => kind === "Halt");
  const steps = ["goto howdah_end;", "howdah_runtime:", RUNTIME_SLOT, "goto howdah_main;", "howdah_end:"].join(BREAK);
  const braced = program.body.findLast((statement) => statement.kind === "Namespace" && statement.body);
  const endsInHtml =
    !halt && !braced && (last.kind === "Html" || /\?>\r?\n?$/.test(source.slice(last.end - 4, last.end)));
  const offset = braced ? braced.end - 1 : (halt?.start ?? last.end);
  return [
    { offset, isLast: true, code: endsInHtml ? `<?php ${steps}` : `${BLANK_LINE}${steps}${BREAK}` },
    statementBefore(emitter, firstStatement(emitter), `goto howdah_runtime;${BREAK}howdah_main:`),
  ];
}

/** The way from the output file to the runtime. With null the file embeds it, and with false it finds it loaded. */
export type RuntimePlace = string | null | false;

export function loadingOf(emitter: Emitter, directory: RuntimePlace): Insertion[] {
  if (directory === false) return [];
  return directory === null ? jumpToRuntime(emitter) : [requireRuntime(emitter, directory)];
}
