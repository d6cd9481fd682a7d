// What a class's source says and its lowered form does not, kept in attributes for reflection to read.
// PHP looks an attribute's class up only on request, so they need no runtime.
//
// interface Named { public string $name { get; } }  =>  #[AbstractProperty('name', ['get'], 'string')] interface Named {}
// class Key { final public string $id; }            =>  #[Modifiers(final: ['id'])] class Key { public string $id; }
import { propertyModels } from "../../../analysis/hooks/property-model.js";
import {
  hookKind,
  propertiesOf,
  type PropertySyntax,
  setVisibilityOf,
  visibilityOf,
} from "../../../analysis/member-syntax.js";
import { typeText } from "../../../analysis/program/signatures-from-tree.js";
import { targetHas } from "../../../options.js";
import { quote } from "../../../syntax/literals.js";
import { below } from "../../../syntax/model.js";
import { docCommentOf, hasModifier } from "../../../syntax/queries.js";
import type { Attribute, ClassLike, Type } from "../../../syntax/tree.js";
import { BREAK } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { typeForTarget } from "../../versions/types.js";
import { lowersHooks } from "../names.js";

function list(items: string[]): string {
  return `[${items.join(", ")}]`;
}

/** The arguments that have a value. */
function named(values: Record<string, string | false | null | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [`${name}: ${value}`] : []));
}

/** A literal that takes up one line, so that the class keeps its own. */
function quoteOnOneLine(text: string): string {
  const escapes: Record<string, string> = { "\n": "\\n", "\r": "\\r" };
  return `"${text.replace(/["$\\\r\n]/g, (character) => escapes[character] ?? `\\${character}`)}"`;
}

/** #[Length(1, max: 9)]  =>  [Length::class, [1, 'max' => 9]] */
function attributeRecord(emitter: Emitter, { name, args }: Attribute): string {
  const { inConstantExpression } = emitter;
  emitter.inConstantExpression = true;
  const values = (args?.items ?? []).map(
    (item) => (item.name ? `${quote(item.name.text)} => ` : "") + emitter.flat(item.value),
  );
  emitter.inConstantExpression = inConstantExpression;
  return list([`${name.text}::class`, list(values)]);
}

/** The runtime declares the type in a class of its own, where `self` reads the same and `parent` would be an error. */
function mentionsParent(type: Type): boolean {
  return below(type, "Name").some(({ resolved }) => resolved === "parent");
}

function abstractRecord(emitter: Emitter, owner: ClassLike, property: PropertySyntax): string[] {
  const hooks = property.hooks?.items.filter(({ body }) => !body) ?? [];
  if (hooks.length === 0) return [];
  const typeRecord = (type: Type | null | undefined): string | null =>
    type ? quote(typeForTarget(emitter, typeText(type, mentionsParent(type) ? owner : null)!)) : null;
  const doc = docCommentOf(property.node, emitter.program, emitter.source);
  // With the declaration gone, its doc comment would be the next member's. This makes it a plain comment.
  if (doc && hooks.length === property.hooks!.items.length)
    emitter.insertions.push({ offset: doc.start, code: `/* $${property.name.text} ` });
  const attributes = property.node.attributes.flatMap(({ items }) => items);
  const visibility = visibilityOf(property);
  const write = setVisibilityOf(property);
  const args = [
    quote(property.name.text),
    list(hooks.map((hook) => quote((hook.byRef ? "&" : "") + hookKind(hook)))),
    ...named({
      type: typeRecord(property.type),
      visibility: visibility !== "public" && quote(visibility),
      write: write && quote(write),
      accepts: typeRecord(hooks.flatMap(({ parameters }) => parameters)[0]?.type),
      doc: doc && quoteOnOneLine(emitter.source.slice(doc.start, doc.end)),
      attributes: attributes.length > 0 && list(attributes.map((attribute) => attributeRecord(emitter, attribute))),
    }),
  ];
  return [`#[\\Howdah\\AbstractProperty(${args.join(", ")})]`];
}

function finalNames({ name, modifiers, hooks }: PropertySyntax): string[] {
  const finalHooks = (hooks?.items ?? []).filter((hook) => hasModifier(hook, "final"));
  const isFinal = !hooks && hasModifier({ modifiers }, "final");
  return [...(isFinal ? [name.text] : []), ...finalHooks.map((hook) => `${name.text}::${hookKind(hook)}`)];
}

/** A constructor loses its promotion if that would come before the hooks can run. */
function lostPromotions(emitter: Emitter, owner: ClassLike, properties: PropertySyntax[]): string[] {
  const promoted = properties.filter(({ node }) => node.kind === "Parameter").map(({ name }) => name.text);
  if (promoted.length === 0 || !emitter.index.hasHookedProperties()) return [];
  const models = propertyModels(emitter.index.hierarchyOf(owner));
  return models.some((model) => model.needsActivation || (model.isHooked && promoted.includes(model.name)))
    ? promoted
    : [];
}

function modifiersRecord(emitter: Emitter, owner: ClassLike, properties: PropertySyntax[]): string[] {
  const names = (found: string[]): string | false => found.length > 0 && list(found.map(quote));
  const args = named({
    readonly:
      hasModifier(owner, "readonly") && !targetHas(emitter.settings.target, owner.name ? "8.2" : "8.3") && "true",
    final: names(properties.flatMap(finalNames)),
    promoted: names(lostPromotions(emitter, owner, properties)),
  });
  return args.length > 0 ? [`#[\\Howdah\\Modifiers(${args.join(", ")})]`] : [];
}

/** Leaves the class's own code to the other lowerings. */
export function recordDeclarations(node: ClassLike, emitter: Emitter): undefined {
  if (!lowersHooks(emitter) || emitter.isFlat) return;
  const properties = propertiesOf(node);
  const records = [
    ...properties.flatMap((property) => abstractRecord(emitter, node, property)),
    ...modifiersRecord(emitter, node, properties),
  ];
  if (records.length > 0)
    emitter.insertions.push({ offset: node.start, isLast: true, code: records.join(BREAK) + BREAK });
}
