// Code whose purpose is to fail, as in a test, gets no warning.
import { within } from "../../../syntax/model.js";
import { fold } from "../../../syntax/names.js";
import { globalCallee, literalName } from "../../../syntax/queries.js";
import type { Node, Try } from "../../../syntax/tree.js";

const CATCHES_OURS = new Set(["error", "typeerror", "invalidoperatorerror"]);

function calleeName(node: Node): string {
  const isMethod = node.kind === "MethodCall" || node.kind === "StaticCall";
  return (isMethod ? literalName(node.name) : globalCallee(node)) ?? "";
}

/** `catch (Throwable)` around much code is a last resort, and expects nothing. */
function catchesIt({ body, catches }: Try): boolean {
  const caught = catches.flatMap(({ types }) => types.map(({ resolved }) => fold(resolved)));
  const isAlone = body.children!.length === 1;
  return caught.some((name) => CATCHES_OURS.has(name) || (name === "throwable" && isAlone));
}

function expects(outer: Node, inner: Node): boolean {
  switch (outer.kind) {
    // try { $a + $b; } catch (TypeError) { ... }
    case "Try":
      return outer.body === inner && catchesIt(outer);
    // assertThrows(fn () => $a + $b), expect(fn () => $a + $b)->toThrow(...)
    case "Argument":
      return inner.kind === "Closure" && /throw|^expect$/i.test(calleeName(outer.parent!.parent!));
    // $this->expectException(TypeError::class); $a + $b;
    case "Method":
    case "Closure":
      return within(outer, "MethodCall", "StaticCall", "Call").some((call) =>
        /^expectException/i.test(calleeName(call)),
      );
    default:
      return false;
  }
}

export function isExpected(node: Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) if (expects(inner.parent, inner)) return true;
  return false;
}
