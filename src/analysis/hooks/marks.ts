// Attributes and annotations are the sign that a library will look at a class by reflection.
import { fold } from "../../syntax/names.js";
import { docCommentOf } from "../../syntax/queries.js";
import type { AttributeGroup, Node, Program } from "../../syntax/tree.js";
import { builtinClass } from "../builtins/index.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";

/** An attribute's full name, or an annotation as it is written, with its `@`. */
export type Mark = string;

export interface SourceFile {
  program: Program;
  source: string;
}

/** `@ORM\Column` or `@Groups`, but not `@var` or `@TODO`. */
const ANNOTATION = /(?<=[\s*])@\\?(?:[A-Z]\w*(?:\\\w+)+|[A-Z]+[a-z]\w*|required\b)/g;
/** These speak to the engine, to editors and to linters, and never to a running library. */
const INERT =
  /^(?:howdah|jetbrains|phpunit|phpstan|psalm)\\|^(?:override|deprecated|nodiscard|sensitiveparameter|allowdynamicproperties|delayedtargetvalidation)$|^@(?:todo|note|suppresswarnings|annotation|target|author|deprecated|inheritdoc)$/;

export function marksOn(node: Node & { attributes: AttributeGroup[] }, file?: SourceFile): Mark[] {
  const marks = node.attributes.flatMap(({ items }) => items.map(({ name }) => name.resolved));
  const doc = file && docCommentOf(node, file.program, file.source);
  return doc ? [...marks, ...(file.source.slice(doc.start, doc.end).match(ANNOTATION) ?? [])] : marks;
}

/** Whether code outside the build reads the mark. One of ours that extends a library's, such as a constraint, counts. */
export function isForeign(index: ProgramIndex, mark: Mark): boolean {
  if (INERT.test(fold(mark)) || builtinClass(mark)) return false;
  const declared = mark.startsWith("@") ? undefined : index.class(mark);
  const isOutside = (type: Hierarchy | undefined): boolean =>
    !type || type.info.origin === "vendor" || type.info.origin === "package";
  return !declared || [declared, ...declared.supertypes()].some(isOutside);
}

/** Whether it maps the stored value to a database, so that a get hook is no concern of its reader. */
export function isMapping(mark: Mark): boolean {
  return /^(?:Doctrine\\|Gedmo\\|@\\?(?:ORM|ODM|MongoDB|Doctrine|Gedmo)\\|@(?:Entity|Embeddable|Embedded|MappedSuperclass|Table|Column|Id|GeneratedValue|Version|Join\w+|\w+To(?:One|Many))$)/.test(
    mark,
  );
}

/** Whether its library is known to put no object into a response or a log. */
export function neverShowsObjects(mark: Mark): boolean {
  const wiring =
    /^(?:Symfony\\(?:Contracts\\Service|Bridge\\Doctrine|Component\\(?:Validator|DependencyInjection|Routing|Console|EventDispatcher))\\|@(?:Assert\\|[Rr]equired$|Route$|UniqueEntity$))/;
  return isMapping(mark) || wiring.test(mark);
}

export function shown(mark: Mark): string {
  return mark.startsWith("@") ? mark : `#[${mark}]`;
}

export function hasMark(marks: Mark[] | undefined, name: string): boolean {
  return marks?.some((mark) => fold(mark) === fold(name)) ?? false;
}
