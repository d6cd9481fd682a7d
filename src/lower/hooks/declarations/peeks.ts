// One call in place of `__isset` and a getter, for a stored property that the build tests on values of unknown class.
//
// public function __peek_id(): mixed { return $this->id ?? null; }
import { freeName } from "../../../analysis/hooks/generated-names.js";
import { isQuietlyRead } from "../../../analysis/hooks/facts.js";
import type { PropertyModel } from "../../../analysis/hooks/property-model.js";
import { quote } from "../../../syntax/literals.js";
import { plainField } from "./magic.js";

/** The method's name, if the class has one. A package's class may lack it. */
export function peekMethodOf(model: PropertyModel): string | undefined {
  const { owner, name, chain } = model;
  const isOurs = owner.info.origin === undefined && chain[0].info.visibility === "public";
  const isWanted = isOurs && model.isGuarded && isQuietlyRead(owner.index, name) && plainField(model, "$this");
  return isWanted ? freeName(owner.index, "peek", name) : undefined;
}

export function peekMethod(model: PropertyModel): string | undefined {
  const method = peekMethodOf(model);
  if (method === undefined) return undefined;
  const { isFinal, setVisibility } = model.chain[0].info;
  const stored = `${plainField(model, "$this")} ?? null`;
  // A subclass in another build may give the property a get hook.
  const mayBeHooked = !model.owner.info.isFinal && !isFinal && setVisibility !== "private";
  const asked = `$this->__isset(${quote(model.name)}) ? $this->${model.method("get")}() : null`;
  const value = mayBeHooked ? `$this::class === self::class ? ${stored} : (${asked})` : stored;
  return `public function ${method}(): mixed { return ${value}; }`;
}
