// For each place where Blade runs PHP: the statement that stands for it while it is compiled, and how compiled code
// must be written there for Blade to read it whole.
import { quote as literalOf } from "../syntax/literals.js";

export interface Form {
  before: string;
  after: string;
  /** Undefined if Blade would misread the code. */
  write(code: string, original: string): string | undefined;
  /** Statements may be added around the code, so `write` is given `before` and `after` too. */
  isStatements?: true;
  /** The code starts with the directive's name, as in `isset($a)`. */
  takesName?: true;
  /** What is written replaces the directive, and not only its arguments. */
  replacesDirective?: true;
  /** It has no code, and only gives the other fragments their surroundings. */
  isDeclaration?: true;
}

const asItIs = (code: string): string => code;

function between(before: string, after: string, write: Form["write"] = asItIs): Form {
  return { before: `<?php ${before}`, after: `${after} ?>`, write };
}

function declaration(statement: string): Form {
  return { ...between(statement, ""), isDeclaration: true };
}

/** The function takes any values and no reference. No rewrite moves code out of an argument into statements. */
export const ARGUMENTS = between("\\sprintf(", ");");

/** The code has its own tags. */
export const BLOCK: Form = { before: "", after: "", write: asItIs, isStatements: true };

export const PHP_BLOCK: Form = { ...BLOCK, before: "<?php ", after: "?>", write: (code) => code.slice(6, -2) };

/** Blade ends an echo at the first `}}`. */
export const echoForm: Form = { ...ARGUMENTS, write: (code) => code.replace(/\}(?=\}|$)/g, "} ") };

/** A source has no `'` within an attribute that is quoted with it, so these strings are generated ones. */
function withDoubleQuotes(code: string): string {
  return code.replace(/'((?:[^'\\]|\\.)*)'/g, (_, text: string) => {
    return `"${text.replace(/\\([\\'])/g, "$1").replace(/[\\"$]/g, "\\$&")}"`;
  });
}

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|(?:\/\/|#(?!\[)).*|'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"/g;

/** Likewise for `"`. A string that interpolates or has a control character is left, and so refused. */
function withoutDoubleQuotes(code: string): string {
  return code.replace(COMMENT_OR_STRING, (found, single?: string, double?: string) => {
    const isSimple = double !== undefined && /^(?:[^\\$]|\\[\\"$])*$/.test(double);
    const text = isSimple ? double.replace(/\\(.)/g, "$1") : single?.replace(/\\([\\'])/g, "$1");
    if (text === undefined || !found.includes('"')) return found;
    return `(${text.split('"').map(literalOf).join(" . \\chr(34) . ")})`;
  });
}

/** Blade ends an attribute at the first quote of its kind. */
export function inAttribute(form: Form, quote: string, open = "", close = ""): Form {
  const write: Form["write"] = (code, original) => {
    const written = form.write(quote === "'" ? withDoubleQuotes(code) : withoutDoubleQuotes(code), original);
    return written === undefined || written.includes(quote) ? undefined : open + written + close;
  };
  return { ...form, write };
}

const commasIn = (code: string): number => code.split(",").length - 1;

/** Blade splits these arguments at every comma, so its defaults would be lost to the commas of a helper's call. */
const JSON_FORM: Form = {
  ...ARGUMENTS,
  replacesDirective: true,
  write(code, original) {
    const defaults = ["JSON_HEX_TAG | JSON_HEX_APOS | JSON_HEX_AMP | JSON_HEX_QUOT", "512"].slice(commasIn(original));
    return `<?php echo json_encode(${[code, ...defaults].join(", ")}) ?>`;
  },
};

const PUSH_IF: Form = {
  ...ARGUMENTS,
  replacesDirective: true,
  write: (code) => `<?php $__pushIf = [${code}]; ?>@pushIf($__pushIf[0], $__pushIf[1])`,
};

/** Blade takes the text up to the first comma for the first argument. */
const FIRST_AS_TEXT: Form = {
  ...ARGUMENTS,
  write: (code, original) => (code.split(",")[0] === original.split(",")[0] ? code : undefined),
};

const CONSTRUCT: Form = { ...ARGUMENTS, takesName: true, write: (code) => `if(${code})` };

const FORMS = new Map<string, Form>([
  ...`if elseif unless while break continue php checked selected disabled readonly required bool class style
    include includeif includewhen includeunless includefirst includeisolated each extends extendsfirst section yield
    hassection sectionmissing hasstack stack push prepend once slot componentfirst props aware fragment
    can cannot canany elsecan elsecannot elsecanany auth guest elseauth elseguest env error session context
    lang choice method js vite dd dump`
    .split(/\s+/)
    .map((name): [string, Form] => [name, ARGUMENTS]),
  ...["component", "pushonce", "prependonce", "elsepushif"].map((name): [string, Form] => [name, FIRST_AS_TEXT]),
  ["json", JSON_FORM],
  ["pushif", PUSH_IF],
  ["isset", CONSTRUCT],
  ["empty", CONSTRUCT],
  ["unset", { ...between("", ";"), isStatements: true, takesName: true, replacesDirective: true }],
  ["for", between("for (", ") {}")],
  ["foreach", between("foreach (", ") {}")],
  ["forelse", between("foreach (", ") {}")],
  ["switch", between("switch (", "):")],
  ["case", between("case ", ":")],
]);

/** @use('App\Money', 'Cash')  =>  use App\Money as Cash; */
function importOf(code: string): Form {
  const text = code.replace(/['"()]/g, "");
  return declaration(`use ${text.includes("{") ? text : text.replace(",", " as ")};`);
}

/** Of Blade's own directives. `name` is in lower case, and `code` is what stands in its parentheses. */
export function directiveForm(name: string, code: string | undefined): Form | undefined {
  if (name === "endswitch") return declaration("endswitch");
  if (name === "default") return declaration("default:");
  if (code === undefined) return undefined;
  return name === "use" ? importOf(code) : FORMS.get(name);
}
