// Keeps the names and paths of views out of what a person reads.
import { URI } from "vscode-uri";
import { OPERATOR_BY_METHOD } from "../../analysis/operators/operator-table.js";

const METHOD = /(function |::|->)?(?<![\w$\\])((?:_|\\_){2}[A-Za-z]+)\b(\(\))?/g;
const VIEW_ONLY = /\$__\d+\b|Howdah\\+View\b/;

/** Whether the text is about a temporary or a helper, for which the source has no word. */
export function namesViewOnly(text: string): boolean {
  return VIEW_ONLY.test(text);
}

/** `Money::__add()` => `Money::operator +`, and `function __add(` => `operator +(` */
export function withOperators(text: string): string {
  return text.replace(METHOD, (whole, before: string = "", name: string) => {
    const operator = OPERATOR_BY_METHOD.get(name.replaceAll("\\", "").toLowerCase());
    return operator ? `${before === "function " ? "" : before}operator ${operator.symbol}` : whole;
  });
}

/** Replaces each path or URI within the directory by what `sourceOf` makes of it. */
export function withSourcePaths(text: string, directory: string, sourceOf: (path: string) => string): string {
  const rest = String.raw`[^\s"'\x60()<>#?*\]]*`;
  const startingWith = (prefix: string): RegExp => new RegExp(prefix.replace(/[^\w/]/g, "\\$&") + rest, "g");
  return text
    .replace(startingWith(URI.file(directory).toString()), (uri) =>
      URI.file(sourceOf(URI.parse(uri).fsPath)).toString(),
    )
    .replace(startingWith(directory), (found) => found.replace(/^.*?(?=(?::\d+)*[.,]?$)/, sourceOf));
}
