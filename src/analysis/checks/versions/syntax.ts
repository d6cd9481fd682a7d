// Newer syntax that cannot be lowered, or only at a loss. A lowering reports the forms that defeat it by itself.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { fold } from "../../../syntax/names.js";
import { hasModifier, topLevelStatements } from "../../../syntax/queries.js";
import type { ClassLike, Program, Statement } from "../../../syntax/tree.js";
import { methodNamed, setVisibilityOf } from "../../member-syntax.js";
import { cloneWrites } from "../../versions/clone-writes.js";
import { breaksReadonlyFamily, isLoosened, ownsFamily } from "../../versions/readonly.js";
import { lacks, needs } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

const CLONE_WRITE = "write to a readonly property while cloning";

function checkCloneWrites(node: ClassLike, { index, settings: { target }, report }: Checker): void {
  const writes = lacks(target, CLONE_WRITE) ? cloneWrites(node) : [];
  for (const write of writes.filter(({ name }, position) => writes.findIndex((w) => w.name === name) === position)) {
    const owner = index.hierarchyOf(node);
    const property = owner.propertyChain(write.name)[0]?.info;
    if (!property?.isReadonly) continue;
    if (!isLoosened(index, owner, write.name, target))
      report(needs(CLONE_WRITE, target, "a class outside the build declares the property"), write.node);
    else if (property.visibility !== "private") report(messages.readonlyInClone(write.name, target), write.node);
  }
}

/** On 8.2 a parent outside the build stays a readonly class, which only another one may extend. */
function checkReadonlyClass(node: ClassLike, { index, settings: { target }, report }: Checker): void {
  if (target !== "8.2" || !hasModifier(node, "readonly")) return;
  const owner = index.hierarchyOf(node);
  if (ownsFamily(owner) || !breaksReadonlyFamily(index, owner, target)) return;
  const isCause = !node.name || cloneWrites(node).some(({ name }) => isLoosened(index, owner, name, target));
  const feature = node.name ? CLONE_WRITE : "readonly anonymous class";
  if (isCause) report(needs(feature, target, "its parent is a readonly class outside the build"), node.modifiers[0]);
}

function checkDebugInfo(node: ClassLike, { index, settings: { target }, report }: Checker): void {
  const feature = "__debugInfo in an enum";
  if (node.flavor === "enum" && lacks(target, feature) && index.hierarchyOf(node).ownMethods().has("__debuginfo"))
    report(needs(feature, target), (methodNamed(node, "__debugInfo") ?? node).name!);
}

/** Each as `kind name`, the way that an import of it would be spelled. */
function declaredBy(statement: Statement, namespace: string): string[] {
  if (statement.kind === "Class") return [`class ${fold(statement.fullName!)}`];
  if (statement.kind === "Function") return [`function ${fold(statement.fullName)}`];
  return statement.kind === "ConstantGroup" ? statement.items.map(({ name }) => `const ${namespace}${name.text}`) : [];
}

/** namespace A { class X {} } namespace A { use B\X; } */
function checkImports(program: Program, { settings: { target }, report }: Checker): void {
  const feature = "import of a name that an earlier namespace block declares";
  const blocks = program.body.filter((statement) => statement.kind === "Namespace");
  if (blocks.length < 2 || !lacks(target, feature)) return;
  const declared = new Set<string>();
  for (const statement of topLevelStatements(program)) {
    const name = blocks.findLast(({ start }) => start <= statement.start)?.name;
    const namespace = name ? `${fold(name)}\\` : "";
    for (const entry of declaredBy(statement, namespace)) declared.add(entry);
    for (const entry of statement.kind === "Use" ? statement.imports : []) {
      const [kind, imported, alias] = entry.split(" ");
      const local = namespace + (kind === "const" ? alias : fold(alias));
      if (declared.has(`${kind} ${local}`) && fold(imported) !== fold(local)) report(needs(feature, target), statement);
    }
  }
}

export const newerSyntaxChecks: Checks = {
  Program: checkImports,
  Class(node, checker) {
    checkCloneWrites(node, checker);
    checkReadonlyClass(node, checker);
    checkDebugInfo(node, checker);
  },
  PropertyGroup(node, { settings: { target }, report }) {
    const feature = "static property with set visibility";
    if (hasModifier(node, "static") && setVisibilityOf(node) && lacks(target, feature))
      report(needs(feature, target), node);
  },
};
