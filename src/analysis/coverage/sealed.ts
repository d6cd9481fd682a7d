import { fold } from "../../syntax/names.js";
import { docCommentOf, literalName, namesAt } from "../../syntax/queries.js";
import type { ClassLike } from "../../syntax/tree.js";
import type { SourceFile } from "../hooks/marks.js";

const SEALED_TAG =
  /@(?:phpstan-sealed|psalm-inheritors)[ \t]+([\w\x80-\xff\\]+(?:<[^>\r\n]*>)?(?:[ \t]*\|[ \t]*[\w\x80-\xff\\]+(?:<[^>\r\n]*>)?)*)/;

/** The subtypes that `#[Howdah\Sealed]` or `@phpstan-sealed` lists. Undefined if there are none, or one is no name. */
export function sealedSubtypes(node: ClassLike, file?: SourceFile): string[] | undefined {
  const attribute = node.attributes
    .flatMap(({ items }) => items)
    .find(({ name }) => fold(name.resolved) === "howdah\\sealed");
  if (attribute) {
    const names = (attribute.args?.items ?? []).map(({ value }) =>
      value.kind === "ClassConstant" && value.class.kind === "Name" && fold(literalName(value.name) ?? "") === "class"
        ? value.class.resolved
        : null,
    );
    return names.length > 0 && names.every((name) => name !== null) ? names : undefined;
  }
  const doc = file && docCommentOf(node, file.program, file.source);
  const listed = doc && SEALED_TAG.exec(file.source.slice(doc.start, doc.end))?.[1];
  if (!listed) return undefined;
  const names = namesAt(file.program, node.start);
  const texts = listed.replace(/<[^>]*>|[ \t]/g, "").split("|");
  return texts.map((text) => names.resolve("class", text).resolved);
}
