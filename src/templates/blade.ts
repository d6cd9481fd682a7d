// A Blade template as one PHP file, which holds its fragments between marks, and the way back from that file's output.
//
//   <b>{{ $a + $b }}</b>  =>  <?php \sprintf(/*mark*/ $a + $b /*mark*/); ?>
import { unwritableInTemplate } from "../diagnostics/catalogue/vendor.js";
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import { modelOf } from "../syntax/model.js";
import { parse } from "../syntax/parse.js";
import type { Program } from "../syntax/tree.js";
import { BLOCK } from "./blade-forms.js";
import { type Fragment, fragmentsOf } from "./blade-fragments.js";

const MARK = "/*\0howdah\0*/";
/** Within tags of its own, a mark is not taken for a comment on the statement after it. */
const BLOCK_MARK = `<?php ${MARK} ?>`;
const CSS_RULES = new Set(["media", "supports", "container", "scope", "import", "return", "use", "inject"]);

export function treeIfSound(php: string): Program | undefined {
  try {
    let isBroken = false;
    const program = parse(php, { declaresIs: () => false, onError: () => (isBroken = true) });
    return isBroken ? undefined : program;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return undefined;
  }
}

/** Directives are registered as the application runs. One is taken for such if its arguments are PHP with a variable. */
function isCustomDirective(name: string, code: string): boolean {
  if (name.startsWith("@") || CSS_RULES.has(name)) return false;
  const program = treeIfSound(`<?php f(${code});`);
  return (
    program !== undefined && (modelOf(program).all("Variable").length > 0 || modelOf(program).all("New").length > 0)
  );
}

/** The text before and after a fragment's code, with the marks. */
function frameOf({ form, code }: Fragment): [before: string, after: string] {
  if (!form.isStatements) return [form.before + MARK, MARK + form.after];
  const isLeftOpen = form === BLOCK && !code.endsWith("?>");
  return [BLOCK_MARK + form.before, isLeftOpen ? "" : form.after + BLOCK_MARK];
}

/** A view's variables end with it, so it can do without the statements that remove temporaries. */
const essenceOf = (text: string): string => text.replace(/unset\(\$__[\w$, ]+\);|[ \r\n]/g, "");

export class BladeTemplate {
  readonly php: string;
  private readonly source: string;
  private readonly fragments: Fragment[];
  /** Where the code of each fragment starts in `php`. */
  private readonly offsets: number[] = [];

  constructor(source: string) {
    this.source = source;
    this.fragments = fragmentsOf(source, isCustomDirective);
    let php = "";
    for (const fragment of this.fragments) {
      const [before, after] = frameOf(fragment);
      this.offsets.push(php.length + before.length);
      php += before + fragment.code + after;
    }
    this.php = php;
  }

  /** Moves a problem of `php` to its place in the template. */
  placed(problem: Problem): Problem {
    const at = Math.max(
      0,
      this.offsets.findLastIndex((offset) => offset <= problem.start),
    );
    const { start, end } = this.fragments[at];
    const inSource = (offset: number): number => Math.min(end, start + Math.max(0, offset - this.offsets[at]));
    return { ...problem, start: inSource(problem.start), end: inSource(problem.end) };
  }

  /** The template with the fragments that `output`, which is `php` compiled, has changed. */
  filledFrom(output: string): string {
    const [given, compiled] = [this.php, output].map((text) => text.split(MARK));
    let text = "";
    let copied = 0;
    this.fragments.forEach((fragment, position) => {
      const { form, code, whole } = fragment;
      const [before, inner, after] = [0, 1, 2].map((step) => 2 * position + step);
      // Code that a rewrite has put outside the marks would be lost.
      const isKept = (part: number): boolean => essenceOf(compiled[part] ?? "") === essenceOf(given[part] ?? "");
      const isFramed = given.length === compiled.length && isKept(before) && isKept(after);
      if (isFramed && compiled[inner] === given[inner]) return;
      const between = form.isStatements ? compiled[inner]?.replace(/^ \?>|<\?php $/g, "") : compiled[inner];
      const written = isFramed ? form.write(between, code) : undefined;
      if (written === undefined) throw new ProblemError(unwritableInTemplate(), fragment);
      text += this.source.slice(copied, whole.start) + written;
      copied = whole.end;
    });
    return text + this.source.slice(copied);
  }
}
