// The differences from PHP 8.4 that docs/reference/limits.md lists for hooks, and those between the engines themselves.
import { END_OF_STEP } from "./hooked-programs.js";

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
    .replace(/(?<=assign \w+ to )reference held by /g, "")
    .replaceAll("InvalidOperatorError", "TypeError");
}

/** Where a private hooked property has the name of a subclass's, a listing on 8.4 may run no hook at all. */
function exportsShadowedHooks(statement, source) {
  const isShadowed = /\bprivate [^$\n]*\$(\w)[^;\n]*\{[^]*\b(?:public|protected|private) [^$\n(]*\$\1\b/.test(source);
  return isShadowed && /var_export|get_object_vars/.test(statement);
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

/** A class with `__get` refuses, with a notice or an error, to change a plain property in place while it does not exist. */
function changesMissingProperty(statement, earlier, output) {
  if (/\[Undefined property: \S+\] \[Indirect modification/.test(output)) return true;
  const name = /(?:Typed|Undefined) property:? \w+::\$(\w)/.exec(output)?.[1];
  const place = `->(?:${name}|\\{same\\('${name}'\\)\\})`;
  const wasUnset = earlier.some((other) => new RegExp(`unset\\(\\S+${place}\\)`).test(other));
  return name !== undefined && wasUnset && new RegExp(place).test(statement);
}

/**
 * A statement that meets a limit may leave the object in another state, so the program runs again without that one.
 * An error about a reference names the backing field.
 */
export function withoutHookLimits(expected, actual, statements, source, rerun) {
  const outputs = [expected, actual.replace(/(reference held by property \w+::\$)__hooked_/g, "$1")]
    .map(asOnEitherEngine)
    .map((output) => widenedKeys(output, source));
  const [wanted, got] = outputs.map((output) => output.split(END_OF_STEP));
  const position = wanted.findIndex((step, number) => step !== got[number]) - 1;
  const statement = statements[position];
  const isListed =
    statement !== undefined &&
    (exportsShadowedHooks(statement, source) ||
      changesMissingProperty(statement, statements.slice(0, position), got[position + 1] ?? ""));
  return isListed ? rerun(statements.toSpliced(position, 1)) : outputs;
}
