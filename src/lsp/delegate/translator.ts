// Turns what a PHP server says of views into what holds for the sources, in their names and paths.
import path from "node:path";
import type * as lsp from "vscode-languageserver";
import { URI } from "vscode-uri";
import { contains, realPath } from "../../project/system/index.js";
import { type Origin, symbolOfMethod } from "../../view/index.js";
import type { OpenProject } from "../open-project.js";
import { pathOf, uriOf } from "../uris.js";
import type { ViewedFile, ViewTree } from "./view-tree.js";

type Documentation = string | lsp.MarkupContent;

const METHOD = /(function |::|->)?(?<![\w$\\])((?:_|\\_){2}[A-Za-z](?:\w|\\_)*)\b(\(\))?/g;
const VIEW_ONLY = /\$__\d+\b|Howdah\\+View\b/;

/** Whether the text is about a temporary or a helper, for which the source has no word. */
export function namesViewOnly(text: string): boolean {
  return VIEW_ONLY.test(text);
}

/** `Money::__add()` => `Money::operator +`, and `function __add(` => `operator +(` */
export function withOperators(text: string): string {
  return text.replace(METHOD, (whole, before: string = "", name: string) => {
    const symbol = symbolOfMethod(name.replaceAll("\\", ""));
    return symbol ? `${before === "function " ? "" : before}operator ${symbol}` : whole;
  });
}

/** Replaces each path or URI within the directory by what `sourceOf` makes of it. */
function withSourcePaths(text: string, directory: string, sourceOf: (path: string) => string): string {
  const rest = String.raw`[^\s"'\x60()<>#?*\]]*`;
  const startingWith = (prefix: string): RegExp => new RegExp(prefix.replace(/[^\w/]/g, "\\$&") + rest, "g");
  return text
    .replace(startingWith(URI.file(directory).toString()), (uri) =>
      URI.file(sourceOf(URI.parse(uri).fsPath)).toString(),
    )
    .replace(startingWith(directory), (found) => found.replace(/^.*?(?=(?::\d+)*[.,]?$)/, sourceOf));
}

export function rangeInSource(viewed: ViewedFile, range: lsp.Range): { range: lsp.Range; origin: Origin } {
  const found = viewed.view.toSource(viewed.text.offsetsOf(range));
  return { range: viewed.source.rangeOf(found), origin: found.origin };
}

/** Whether a range is the source's own text, and has the neighbours that it has there. */
export function isAmongSourceText({ view, text }: ViewedFile, range: lsp.Range): boolean {
  const { start, end } = text.offsetsOf(range);
  return view.toSource({ start: Math.max(0, start - 1), end: Math.min(end + 1, view.text.length) }).origin === "source";
}

export function withoutRepeats<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export class Translator {
  readonly tree: ViewTree;
  private readonly project: OpenProject;
  /** The file of the request, as it was when it was asked about. */
  private readonly asked: ViewedFile | undefined;

  constructor(tree: ViewTree, project: OpenProject, asked?: ViewedFile) {
    this.tree = tree;
    this.project = project;
    this.asked = asked;
  }

  /** A view, a file that is as the server saw it, what a build has made of a source, or one of our stubs. */
  placeOf(uri: string): { viewed: ViewedFile } | { plain: string } | { output: string } | undefined {
    const file = pathOf(uri);
    if (file === undefined) return { plain: uri };
    const viewed = this.tree.at(file);
    if (viewed) return { viewed: viewed.file === this.asked?.file ? this.asked : viewed };
    if (contains(this.tree.directory, file)) return undefined;
    return this.project.outputs.has(file) ? { output: file } : { plain: uriOf(file) };
  }

  location({ uri, range }: lsp.Location): lsp.Location[] {
    const place = this.placeOf(uri);
    if (!place || "output" in place) return [];
    if ("plain" in place) return [{ uri: place.plain, range }];
    const found = rangeInSource(place.viewed, range);
    // A server may point at a whole declaration, which for `operator +` starts with generated text.
    const isGenerated = found.origin === "generated" && range.start.line === range.end.line;
    return isGenerated ? [] : [{ uri: uriOf(place.viewed.file), range: found.range }];
  }

  locations(answer: lsp.Location | (lsp.Location | lsp.LocationLink)[] | null): lsp.Location[] {
    const all = [answer ?? []]
      .flat()
      .map((one) => ("uri" in one ? one : { uri: one.targetUri, range: one.targetSelectionRange ?? one.targetRange }));
    const found = all.flatMap((one) => this.location(one));
    // A server that has not read the views still knows the build's output.
    const fromOutput = (): lsp.Location[] =>
      all.flatMap(
        ({ uri, range }) => this.project.outputs.sourceLocation(pathOf(uri) ?? "", range.start, this.project) ?? [],
      );
    return withoutRepeats(found.length > 0 ? found : fromOutput());
  }

  text(text: string): string {
    const { directory } = this.tree;
    const sourceOf = (viewPath: string): string => {
      const real = realPath(viewPath);
      if (!contains(directory, real)) return real;
      return this.tree.at(real)?.file ?? path.join(this.project.project.root, path.relative(directory, real));
    };
    return withOperators(withSourcePaths(text, directory, sourceOf));
  }

  documentation(documentation: Documentation | undefined): Documentation | undefined {
    if (!documentation) return undefined;
    return typeof documentation === "string"
      ? this.text(documentation)
      : { kind: documentation.kind, value: this.text(documentation.value) };
  }
}
