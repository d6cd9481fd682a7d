// The differences from plain PHP that docs/reference/limits.md lists. Each statement prints a line. A rule sees PHP's line and
// ours, and where ours differs by just its limit, gives it back as PHP has it. PHP's line is never changed.

const WARNING = /\[[A-Z][^\]]*\] /g;
const RELEASE = /\(end \w+\) /g;
const THROWN = /\{\w+: .*/;
const REFUSED = /\{TypeError: Unsupported operand types: (?:\S+ \S+ )?(?:[A-Z]|stdClass|array)/;

const all = (line, pattern) => line.match(pattern) ?? [];
const isPermutation = (a, b) => a.toSorted().join() === b.toSorted().join();
const without = (line, pattern) => line.replace(pattern, "");

/** A warning that a helper causes names the helper's line. */
function helperPlaces(expected, actual) {
  const pending = all(expected, WARNING);
  return actual.replace(/(\[[A-Z][^\]]*) @(?!main\.)[\w-]+\.php:\d+\] /g, (warning, message) => {
    const position = pending.findIndex((candidate) => candidate.startsWith(`${message} @`));
    return position < 0 ? warning : pending.splice(position, 1)[0];
  });
}

/** `*`, `&`, `|` and `^` may take their operands in the other order, and so convert the one that they do not refuse. */
function operandOrder(expected, actual) {
  const error =
    /(\[(?:A non-numeric|Implicit conversion)[^\]]*\] )?((?:\(end \w+\) )*)\{TypeError: Unsupported operand types: (\w+) ([*&|^]) (\w+)/;
  const [wanted, , wantedReleases, left, operator, right] = error.exec(expected) ?? [];
  return actual.replace(error, (ours, _, releases, ...operands) =>
    releases === wantedReleases && operands.slice(0, 3).join() === [right, operator, left].join() ? wanted : ours,
  );
}

/** An exception releases the operands that were waiting in another order. */
function unwinding(expected, actual) {
  const last = /(?:\(end \w+\) )+(?=\{\w+: )/;
  return actual.replace(last, (ours) => {
    const wanted = last.exec(expected)?.[0] ?? "";
    return isPermutation(all(ours, RELEASE), all(wanted, RELEASE)) ? wanted : ours;
  });
}

/** Where an operator refuses an object or an array, the error is the same but the warnings and releases before it are in another order. */
function refusedObjects(expected, actual) {
  const events = new RegExp(`${WARNING.source}|${RELEASE.source}`, "g");
  const isSameOtherwise = REFUSED.test(expected) && without(expected, events) === without(actual, events);
  return isSameOtherwise && isPermutation(all(expected, events), all(actual, events)) ? expected : actual;
}

/** Looking ahead at a key that has overflowed, or at an illegal string offset, gives its warning one more time. */
function lookAhead(expected, actual) {
  const warnings = /\[(?:[^\]]*\dE\+\d\d|Illegal string offset)[^\]]*\] /g;
  const [wanted, ours] = [expected, actual].map((line) => all(line, warnings));
  const isOnlyRepeated =
    wanted.every((warning) => ours.includes(warning)) &&
    ours.length > wanted.length &&
    (THROWN.test(expected) || ours.every((warning) => wanted.includes(warning)));
  return isOnlyRepeated && without(expected, warnings) === without(actual, warnings) ? expected : actual;
}

/** PHP lists variables in the order that the code first names them, and a guard may name one earlier. */
function variableOrder(expected, actual) {
  const isList = /^(?:\w+,)+\w+$/.test(expected);
  return isList && isPermutation(expected.split(","), actual.split(",")) ? expected : actual;
}

const RULES = [helperPlaces, operandOrder, unwinding, refusedObjects, lookAhead, variableOrder];

export function withoutKnownLimits(expected, actual) {
  const wanted = expected.split("\n");
  const mended = (line, position) =>
    RULES.reduce((ours, rule) => (ours === wanted[position] ? ours : rule(wanted[position] ?? "", ours)), line);
  return [expected, actual.split("\n").map(mended).join("\n")];
}
