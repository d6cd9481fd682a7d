// A static variable whose initial value is computed. A flag tells it from one that holds null.
//
// static $zone = zone();  =>  static $ready = false; $ready || $t = zone();
//                             static $zone; if (!$ready) { $zone = $t; $ready = true; }
//
// The flag is read twice because the value may come back to the function, and the first to finish wins.
import { isComputed } from "../../analysis/versions/constant-expressions.js";
import { lacks } from "../../analysis/versions/version-table.js";
import type { Declarator, StaticVariables } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { asOne } from "../shared/statements.js";

function initialisation({ name, value }: Declarator, emitter: Emitter): Code[] {
  const variable = `$${name.text}`;
  const ready = emitter.temporaries.named(name.text, "ready");
  const initial = emitter.temporary(name.text);
  return [
    `static ${ready} = false;`,
    `${ready} || ${initial} = (${emitter.emit(value!)});`,
    `static ${variable};`,
    `if (!${ready}) { ${variable} = ${initial}; ${ready} = true; }`,
    `unset(${ready}, ${initial});`,
  ];
}

function lowerStaticVariables(node: StaticVariables, emitter: Emitter): Code | undefined {
  const { target } = emitter.settings;
  const needsCode = ({ value }: Declarator): boolean => value !== null && isComputed(value, target);
  if (!lacks(target, "computed initial value of a static variable") || !node.items.some(needsCode)) return undefined;
  const statements = node.items.flatMap((item) =>
    needsCode(item) ? initialisation(item, emitter) : `static ${emitter.emit(item)};`,
  );
  const closingTag = emitter.source[node.end - 1] === ";" ? "" : emitter.slice(node.items.at(-1)!.end, node.end);
  return asOne(node, statements.join(BREAK)) + closingTag;
}

export const staticVariableLowering: Lowering = { StaticVariables: lowerStaticVariables };
