// The conformance programs with tokens dropped, repeated, swapped and put in.
import { fileURLToPath } from "node:url";
import { runScript } from "../support/php.js";
import { casesIn } from "../support/phpt.js";

const SOURCES = casesIn(fileURLToPath(new URL("../conformance", import.meta.url))).flatMap(({ sources }) =>
  Object.values(sources),
);
const TOKEN = /\$?[\w\x80-\xff\\]+|\s+|[-+*=<>.?&|:]+|[^]/g;
const EXTRA =
  `( ) [ ] { } ; , ? : :: -> ?-> => & | ^ ~= is operator get set match fn function static new clone yield from throw print + - ** . ... ..< ..= < > = += ++ @ ! " ' \` $ $x $this 1 1.5 null ?> <?php <?= # // /* */ #[ \\ private(set) final readonly abstract __LINE__ __halt_compiler(); <<<A\n \n \r \0 |> (int) (void) list default case enum`.split(
    " ",
  );

export const SYNTAX_CODES = new Set(["syntax", "unterminated", "stray-byte", "non-associative"]);

export function mutatedProgram({ pick, below, between }) {
  const tokens = pick(SOURCES).match(TOKEN);
  const solid = tokens.flatMap((token, position) => (position > 2 && /\S/.test(token) ? [position] : []));
  // Each statement is one mutation, so that shrinking leaves the one that matters.
  const statements = Array.from({ length: between(1, 2) }, () => {
    const position = pick(solid);
    const text = pick([
      () => "",
      () => `${tokens[position]} ${pick(EXTRA)}`,
      () => pick(EXTRA),
      () => tokens[pick(solid)],
      () => `(${tokens[position]})`,
      () => `${tokens[position]}${["\n", "/* */", " // \n"][below(3)]}`,
    ])();
    return JSON.stringify([position, text, tokens.slice(Math.max(0, position - 12), position + 12).join("")]);
  });
  const text = (kept) => {
    const changes = new Map(kept.map((statement) => JSON.parse(statement)));
    return tokens.map((token, position) => changes.get(position) ?? token).join("");
  };
  return { statements, text };
}

/** PHP's message, or "". The code is parsed and not run. */
export function syntaxError(version, source) {
  const encoded = Buffer.from(source, "latin1").toString("base64");
  return runScript(
    version,
    `<?php try { @token_get_all(base64_decode('${encoded}'), TOKEN_PARSE); } catch (CompileError $e) { echo $e->getMessage(); }`,
  );
}

/** The compiler passes on what it does not check, such as a reserved word as a name, for PHP to refuse. */
export async function hadSyntaxError(source, inOutput) {
  // PHP cannot parse an extended source, but these mistakes can only be its own.
  if (/\(void\)|indentation level/.test(inOutput)) return true;
  return (await syntaxError("8.5", source)) !== "" && !/\boperator\b|\bis\b|~=/.test(source);
}
