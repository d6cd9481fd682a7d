// `exit` and `clone`, which newer versions treat as functions.
import { lacks } from "../../analysis/versions/version-table.js";
import { globalCallee } from "../../syntax/queries.js";
import type { Arguments, Call, Construct } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

const EXIT = "(static function (string|int $status = 0): never { exit($status); })";

/** exit(status: 1)  =>  exit(1) */
function lowerExit(node: Call | Construct, args: Arguments, emitter: Emitter): Code | undefined {
  if (!lacks(emitter.settings.target, "call of exit as a function")) return undefined;
  const [status, ...others] = args.items;
  if (args.isPlaceholder || others.length > 0 || status?.spread || (status?.name && status.name.text !== "status"))
    return EXIT + emitter.emit(args);
  const isComma = (offset: number): boolean =>
    emitter.source[offset] === "," &&
    !emitter.program.comments.some(({ start, end }) => start <= offset && offset < end);
  let endsInComma = false;
  for (let offset = status?.end ?? args.end; offset < args.end; offset++) endsInComma ||= isComma(offset);
  if (node.kind === "Construct" && !status?.name && !endsInComma) return undefined;
  return `exit(${status ? emitter.emit(status.value) : ""})`;
}

/** clone($this, ['seat' => $seat])  =>  Cloning::clone(__CLASS__, $this, ['seat' => $seat]) */
function lowerClone(args: Arguments, emitter: Emitter): Code | undefined {
  if (!lacks(emitter.settings.target, "call of clone as a function")) return undefined;
  const callee = emitter.runtime("Cloning::clone");
  if (args.isPlaceholder)
    return `(static fn (object $object, array $withProperties = []): object => ${callee}(__CLASS__, $object, $withProperties))(...)`;
  return `${callee}(__CLASS__, ${emitter.splice(args, args.start + 1)}`;
}

export const callLowering: Lowering = {
  Construct(node, emitter) {
    if (node.keyword === "clone") return lowerClone(node.args!, emitter);
    return node.keyword === "exit" && node.args ? lowerExit(node, node.args, emitter) : undefined;
  },
  Call(node, emitter) {
    const name = globalCallee(node);
    if (name === "clone") return lowerClone(node.args, emitter);
    return name === "exit" || name === "die" ? lowerExit(node, node.args, emitter) : undefined;
  },
};
