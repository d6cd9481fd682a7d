// The edits behind the fixes that diagnostics name.
import type { MissingCases } from "../../analysis/checks/coverage.js";
import * as lsp from "vscode-languageserver";
import { OPERATOR_BY_SYMBOL } from "../../analysis/operators/operator-table.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { below } from "../../syntax/model.js";
import type { Kind, Match, Method, NodeOf } from "../../syntax/tree.js";
import { templateKind } from "../../templates/names.js";
import type { Checked } from "../open-project.js";
import type { Parsed } from "../parsed.js";
import { fromProblem } from "../publisher.js";
import { uriOf } from "../uris.js";
import { addImport, type Edit, type Fix, insert, removeItem, removeWord, replace, spelling } from "./edits.js";
import { fieldNameRange } from "./targets.js";

const UNFINISHED = "throw new \\LogicException('Not implemented')";

type Fixer = (problem: Problem, parsed: Parsed) => Fix[];

function fix(title: string, ...edits: Edit[]): Fix {
  return { title, edits };
}

/** A fixer that needs the innermost node of a kind around the problem. */
function on<K extends Kind>(kind: K, fixes: (node: NodeOf<K>, parsed: Parsed, problem: Problem) => Fix[]): Fixer {
  return (problem, parsed) => {
    const node = parsed.nodesAt(problem.start).find((around) => around.kind === kind && problem.end <= around.end);
    return node ? fixes(node as NodeOf<K>, parsed, problem) : [];
  };
}

function addArms(match: Match, conditions: string[], parsed: Parsed): Edit[] {
  const { text } = parsed;
  const last = match.arms.at(-1);
  const isOneLine = last !== undefined && !/[\r\n]/.test(text.slice(match));
  const indent = last ? text.indentAt(last.start) : `${text.indentAt(match.start)}    `;
  const separator = isOneLine ? " " : text.lineBreak + indent;
  const arms = conditions.map((condition) => `${separator}${condition} => ${UNFINISHED},`).join("");
  if (!last) return [insert(text.bytes.lastIndexOf("{", match.end - 1) + 1, arms)];
  const next = parsed.nextToken(last.end);
  if (text.bytes[next] !== ",") return [insert(last.end, `,${arms}`)];
  // A comment on the last arm's line stays there.
  const remark = /^[ \t]*(?:\/\/|#)[^\r\n]*/.exec(text.bytes.slice(next + 1, match.end))?.[0] ?? "";
  return [insert(next + 1 + remark.length, arms)];
}

function addMissingCases(match: Match, parsed: Parsed, problem: Problem): Fix[] {
  const first = match.arms[0]?.conditions[0];
  const isPerArm = first !== undefined && (first.kind !== "ArmPattern" || first.start < first.pattern.start);
  const conditions = (problem as MissingCases).cases.map((pattern) => (isPerArm ? `is ${pattern}` : pattern));
  return [
    fix("Add the missing arms", ...addArms(match, conditions, parsed)),
    fix("Add a default arm", ...addArms(match, ["default"], parsed)),
  ];
}

function addPosition({ name, parameters }: Method, parsed: Parsed): Fix[] {
  if (parameters.length !== 1 || OPERATOR_BY_SYMBOL.get(name.text)?.shape !== "binary") return [];
  const parameter = `${spelling("OperandPosition", parsed, name.start)} $side`;
  return [fix(`Add ${parameter}`, insert(parameters[0].end, `, ${parameter}`))];
}

const makePublic = on("Method", ({ modifiers, isOperator, attributes }, parsed) => {
  const mayBeStatic = isOperator || attributes.length > 0;
  const edits = modifiers.flatMap((modifier) => {
    if (modifier.text === "static" && !mayBeStatic) return removeWord(modifier, parsed);
    return modifier.text === "private" || modifier.text === "protected" ? replace(modifier, "public") : [];
  });
  return [fix(mayBeStatic ? "Make it public" : "Make it a public instance method", ...edits)];
});

const remove: Fixer = (problem, parsed) => [fix("Remove it", removeWord(problem, parsed))];
const pin: Fixer = (problem, { text }) => [
  fix(`Compare with ^${text.bytes.slice(problem.start, problem.end)}`, insert(problem.start, "^")),
];

function nearestIn(problem: Problem): string | undefined {
  return /^Did you mean (.+)\?$/.exec(problem.fix ?? "")?.[1];
}

const changeName: Fixer = (problem) => {
  const nearest = nearestIn(problem);
  return nearest ? [fix(`Change it to ${nearest}`, replace(problem, nearest))] : [];
};

const changeField = on("FieldPattern", (field, parsed, problem) => {
  const nearest = nearestIn(problem);
  if (!nearest)
    return [
      fix(
        "Remove the field",
        removeItem(
          field,
          field.parent!.children!.filter(({ kind }) => kind !== "Name"),
          parsed,
        ),
      ),
    ];
  // `:$cnets` becomes `cents: $cnets`, since other code uses the variable.
  return [fix(`Change it to ${nearest}`, replace({ start: field.start, end: field.pattern.start }, `${nearest}: `))];
});

const FIXERS: Record<string, Fixer> = {
  "missing-cases": on("Match", addMissingCases),
  "unreachable-arm": on("Arm", (arm, parsed, { start }) => {
    const condition = arm.conditions.find((one) => one.start === start)!;
    return arm.conditions.length > 1
      ? [fix("Remove this condition", removeItem(condition, arm.conditions, parsed))]
      : [fix("Remove this arm", removeItem(arm, (arm.parent as Match).arms, parsed))];
  }),
  "unknown-field": changeField,
  "unreadable-field": changeField,
  "unknown-group": changeField,
  "unknown-constant": changeName,
  "unknown-class": (problem, parsed) => {
    const meant = /^Add "use (.+);"$/.exec(problem.fix ?? "")?.[1];
    return meant ? [fix(`Add use ${meant};`, addImport(meant, parsed, problem.start))] : changeName(problem, parsed);
  },
  "forgotten-pin": on("BindingPattern", ({ parent, start, name }, parsed, problem) => {
    const isShorthand = parent?.kind === "FieldPattern" && fieldNameRange(parent, parsed) === parent.pattern;
    if (!isShorthand) return parent?.kind === "RestPattern" ? [] : pin(problem, parsed);
    return [fix(`Compare with ^$${name}`, replace({ start: parent.start, end: start }, `${name}: ^`))];
  }),
  "logical-alternative": (problem, parsed) => {
    const whole = parsed.nodesAt(problem.start).find((node) => node.kind === "Binary" && node.start < problem.start);
    const test = whole?.kind === "Binary" && below(whole.left, "Is", "As").find(({ end }) => end === whole.left.end);
    const range = test && { start: test.pattern.start, end: whole.end };
    return range ? [fix(problem.fix!, replace(range, problem.fix!.slice("Write ".length)))] : [];
  },
  "bare-binding": (problem, parsed) => [
    ...pin(problem, parsed),
    fix("Bind it", insert(problem.start, "("), insert(problem.end, ")")),
  ],
  "reserved-binding": pin,
  "constant-as-class": pin,
  "empty-type": (problem) => [fix("Write null", replace(problem, "null"))],
  "not-a-type": (problem) => {
    const meant = /^Write (\w+)$/.exec(problem.fix ?? "")?.[1];
    return meant ? [fix(`Write ${meant}`, replace(problem, meant))] : [];
  },
  "refused-operand": on("Binary", ({ operator, left }, parsed, problem) => {
    if (!problem.fix?.startsWith("Test for null") || (operator !== "==" && operator !== "!=")) return [];
    return [fix(`Compare with ${operator}=`, replace(parsed.tokenAfter(left.end, operator.length), `${operator}=`))];
  }),
  "negated-subject": on("Is", ({ start, end, subject }) => [
    fix("Negate the test", insert(start + 1, "("), insert(end, ")")),
    fix("Negate the subject", insert(start, "("), insert(subject.end, ")")),
  ]),
  "mistyped-range": (problem, { text }) => {
    const found = /\.{2,3}/.exec(text.bytes.slice(problem.start, problem.end + "...".length));
    if (!found) return [];
    const dots = { start: problem.start + found.index, end: problem.start + found.index + found[0].length };
    return [fix("Include the end", replace(dots, "..=")), fix("Leave the end out", replace(dots, "..<"))];
  },
  "position-type": (problem, parsed) => {
    const inFull = fix("Write \\OperandPosition", replace(problem, "\\OperandPosition"));
    const isUnimported = problem.fix?.includes("use OperandPosition;");
    return isUnimported
      ? [fix("Add use OperandPosition;", addImport("OperandPosition", parsed, problem.start)), inFull]
      : [inFull];
  },
  "operator-parameter-count": on("Method", addPosition),
  "operator-return-type": on("Method", ({ name }, _, problem) => {
    const returns = OPERATOR_BY_SYMBOL.get(name.text)!.returns!;
    return [fix(`Return ${returns}`, replace(problem, returns))];
  }),
  "operator-modifier": makePublic,
  "hidden-overload": makePublic,
  "untyped-operand": on("Parameter", (parameter, parsed) => {
    const isPosition = (parameter.parent as Method).parameters[1] === parameter;
    const type = isPosition ? spelling("OperandPosition", parsed, parameter.start) : "mixed";
    const start = parsed.nextToken(parameter.attributes.at(-1)?.end ?? parameter.start);
    return [fix(`Declare it as ${type}`, insert(start, `${type} `))];
  }),
  "operand-mode": on("Parameter", ({ type, start, name }) => [
    fix("Take one value", replace({ start: type?.end ?? start, end: name.start }, type ? " " : "")),
  ]),
  "side-without-position": on("Attribute", ({ args }, parsed) => {
    const side = args!.items.find(({ name }) => name?.text === "side") ?? args!.items[1];
    return [fix("Remove the side", removeItem(side, args!.items, parsed))];
  }),
  "conflicting-modifiers": remove,
  "misplaced-modifier": remove,
  "stray-byte": (problem) => [fix("Remove it", replace(problem, ""))],
  "short-open-tag": (problem, { text }) => [
    fix("Write <?php", replace(problem, /[ \t\r\n]/.test(text.bytes[problem.end]) ? "<?php" : "<?php ")),
  ],
};

/** The fixes of the problems on these lines, the likeliest of each first. */
export function codeActions({ parsed, problems, text }: Checked, lines: lsp.Range): lsp.CodeAction[] {
  // The tree of a Blade template has none of its expressions.
  if (!parsed || templateKind(parsed.file) === "blade") return [];
  return problems.flatMap((problem) => {
    if (!Object.hasOwn(FIXERS, problem.code)) return [];
    const diagnostic = fromProblem(problem, text);
    if (diagnostic.range.end.line < lines.start.line || lines.end.line < diagnostic.range.start.line) return [];
    return FIXERS[problem.code](problem, parsed).map(({ title, edits }, position) => {
      const changes = edits.map((edit) => ({ range: text.rangeOf(edit), newText: text.decode(edit.text) }));
      return {
        title: text.decode(title),
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: position === 0,
        edit: { changes: { [uriOf(parsed.file)]: changes } },
      };
    });
  });
}
