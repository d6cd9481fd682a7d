// The differences from plain PHP that docs/limits.md lists. Each rule takes one of them out of both outputs.

/** A warning that a helper causes, which takes an object among the operands, names the helper's line. */
function helperPlaces([expected, actual]) {
  const places = expected.match(/ @main\.php:\d+/g) ?? [];
  let position = 0;
  const borrow = (all, file, closer) => (
    position++,
    file === "main" || closer !== "]" ? all : `${places[position - 1]}]`
  );
  return [expected, actual.replace(/ @([\w-]+)\.php:\d+(.)/g, borrow)];
}

/** The order of the operands of `*`, `&`, `|` and `^` in an error. */
function operandOrder(outputs) {
  const error =
    /(?:\[(?:A non-numeric|Implicit conversion)[^\]]*\] )*\{TypeError: Unsupported operand types: (\S+) ([*&|^]) (\w+)/g;
  return outputs.map((output) =>
    output.replace(
      error,
      (_, a, operator, b) => `{Unsupported operand types: ${[a, b].toSorted().join(` ${operator} `)}`,
    ),
  );
}

/**
 * Where an operator refuses an object or an array, the statement fails either way, but the warnings and releases on the way may
 * differ, and a missing target is not made. Only the statements before that one can be compared whole.
 */
function refusedObjects(outputs) {
  const [expected, actual] = outputs.map((output) => output.split("\n"));
  const refuses = (line) =>
    /Unsupported operand types: (?:\S+ \S+ )?(?:[A-Z]|stdClass|array)|Indirect modification.*\{\w*Error|Object of class \w+ could not be converted to string|Cannot use object of type \w+ as array/.test(
      line ?? "",
    );
  const first = expected.findIndex((line, position) => refuses(line) || refuses(actual[position]));
  if (first < 0) return outputs;
  const blurred = (line, position) => {
    if (position < first) return line;
    const failed = refuses(expected[position]) || refuses(actual[position]);
    return failed
      ? String(/\{/.test(line))
      : line.replace(
          /\[Undefined [^\]]*\] |^_GET.*|^(?:\w+,)+\w+$|,?\w+:NULL|,s:'[^']*'|(?<=8:\[)(?:n:\d+,)?max:\d+/g,
          "",
        );
  };
  return [expected, actual].map((lines) => lines.map(blurred).join("\n"));
}

/** An exception releases the operands that were waiting in another order. */
function unwinding(outputs) {
  const sorted = (line) => line.replace(/\(end \w+\) /g, "") + (line.match(/\(end \w+\) /g)?.toSorted() ?? "");
  return outputs.map((output) => output.replace(/^.*\{\w+: .*$/gm, sorted));
}

/** An array that is concatenated stays in its temporary, so the objects in it are released later. */
function concatenatedArrays(outputs) {
  if (!outputs[0].includes("Array to string conversion")) return outputs;
  return outputs.map((output) => output.replace(/\(end \w+\) /g, "") + output.match(/\(end \w+\) /g)?.toSorted());
}

/** Looking ahead at a key that has overflowed, or at a string offset that is about to be refused, warns once more. */
function lookAhead(outputs) {
  return outputs.map((output) => output.replace(/(\[[^\]]*(?:\dE\+\d\d|Illegal string offset)[^\]]*\] )/g, ""));
}

/** PHP lists variables in the order that the code first names them, and a guard may name one earlier. */
function variableOrder(outputs) {
  return outputs.map((output) => output.replace(/^(?:\w+,)+\w+$/gm, (names) => names.split(",").toSorted().join()));
}

export function withoutKnownLimits(expected, actual) {
  return [variableOrder, lookAhead, operandOrder, concatenatedArrays, unwinding, refusedObjects, helperPlaces].reduce(
    (outputs, rule) => rule(outputs),
    [expected, actual],
  );
}

/** Without the messages that PHP itself rewords between 8.1 and 8.4, or garbles on 8.4. */
function asOnEitherEngine(output) {
  return output
    .replace(/\[(?:Increment|Decrement) on [^\]]*\] /g, "")
    .replace(
      /(?:value of type )?\b(?:true|false|bool)\b(?= given| to property| returned)|(?<=offset on )value of type /g,
      "",
    )
    .replace(/Cannot (?:indirectly )?modify readonly/g, "Cannot modify readonly")
    .replace(/(\(set\)[\w ]* property \w+::\$)\w*/g, "$1")
    .replace(
      /Value of type (\w+) returned from \S+ must be compatible with unset property/g,
      "Cannot assign $1 to property",
    )
    .replace(/(?<=assign \w+ to )reference held by |&(?=\w+\(|NULL)/g, "")
    .replaceAll("InvalidOperatorError", "TypeError");
}

/** Where a private hooked property has the name of a subclass's, a listing on 8.4 may run no hook at all. */
function exportsShadowedHooks(statements, source) {
  const isShadowed = /\bprivate [^$\n]*\$(\w)[^;\n]*\{[^]*\b(?:public|protected|private) [^$\n(]*\$\1\b/.test(source);
  return isShadowed && statements.some((statement) => /var_export|get_object_vars/.test(statement));
}

/** 8.4 may keep the protected key of a property that a subclass makes public with hooks. */
function widenedKeys(output, source) {
  const isWidened = (name) =>
    new RegExp(`\\bprotected [^$\\n]*\\$${name}\\b[^]*\\bpublic [^$\\n]*\\$${name}(?: = \\S+)? \\{`).test(source);
  return output
    .replace(/(?:s:4:)?(\\?")(?:\\u0000|~)\*(?:\\u0000|~)(\w)/g, (key, quote, name) =>
      isWidened(name) ? `${key[0] === "s" ? "s:1:" : ""}${quote}${name}` : key,
    )
    .replace(/(?<=\[)("?(\w)"?):protected/g, (key, bare, name) => (isWidened(name) ? bare : key));
}

/**
 * Null for a program that changes a plain property in place while it does not exist, which a class with `__get`
 * refuses with a notice or an error. An error about a reference names the backing field.
 */
export function withoutHookLimits(expected, actual, statements, source) {
  if (exportsShadowedHooks(statements, source)) return null;
  const outputs = [expected, actual.replace(/(reference held by property \w+::\$)__hooked_/g, "$1")]
    .map(asOnEitherEngine)
    .map((output) => widenedKeys(output, source));
  const [wanted, got] = outputs.map((output) => output.split("\n"));
  const first = got[wanted.findIndex((line, position) => line !== got[position])] ?? "";
  const unsetName = /(?:Typed|Undefined) property:? \w+::\$(\w)/.exec(first)?.[1];
  const wasUnset =
    unsetName &&
    statements.some((statement) =>
      new RegExp(`unset\\(\\S+->(?:${unsetName}|\\{same\\('${unsetName}'\\)\\})\\)`).test(statement),
    );
  return wasUnset || /\[Undefined property: \S+\] \[Indirect modification/.test(first) ? null : outputs;
}
