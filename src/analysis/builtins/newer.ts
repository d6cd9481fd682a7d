// What the versions after 8.1 added to PHP's library. Each table is split on first use.
import type { Target } from "../../options.js";
import { fold } from "../../syntax/names.js";
import { ADDED, CHANGED, CONSTANT_PREFIXES } from "./newer.generated.js";

/** Functions of extensions that some of the engines behind the tables lack. */
const UNSEEN = `odbc_connection_string_is_quoted() 8.2
odbc_connection_string_should_quote() 8.2
odbc_connection_string_quote() 8.2
posix_sysconf() 8.3
posix_pathconf() 8.3
posix_fpathconf() 8.3
posix_eaccess() 8.3
socket_atmark() 8.3
gmp_powm_sec() 8.6
gmp_prevprime() 8.6
grapheme_strrev() 8.6
locale_get_display_keyword() 8.6
locale_get_display_keyword_value() 8.6
mysqli_quote_string() 8.6
IntlNumberRangeFormatter 8.6`;

/** What symfony/polyfill-php82 to -php86 supply, each of its own version. */
const POLYFILLED = new RegExp(
  `^(?:${[
    String.raw`(?:ini_parse_quantity|odbc_connection_string_\w+)\(\)`,
    String.raw`AllowDynamicProperties|SensitiveParameter(?:Value)?|Random\\(?:\w*Engine|Engine\\Secure|\w+Error|\w+Exception)`,
    String.raw`(?:json_validate|mb_str_pad|str_(?:in|de)crement|stream_context_set_options)\(\)`,
    String.raw`Override|Date\w*(?:Error|Exception)|SQLite3Exception`,
    String.raw`(?:array_(?:find|find_key|any|all)|fpow|mb_[ul]cfirst|mb_[lr]?trim|bcdivmod|grapheme_str_split)\(\)`,
    "Deprecated|ReflectionConstant",
    String.raw`(?:array_(?:first|last)|get_(?:error|exception)_handler)\(\)|NoDiscard`,
    String.raw`clamp\(\)|SortDirection`,
  ].join("|")})$`,
);

export interface Addition {
  /** As PHP spells it: `function()`, `CONSTANT`, `Class`, `Class::method()` or `Class::CONSTANT`. */
  name: string;
  since: Target;
  polyfill: string | null;
}

/** A parameter that a function gained, or with `type` a type that a parameter gained. */
export interface ParameterChange {
  position: number;
  name: string;
  since: Target;
  type?: string;
}

/** Only the names of constants keep their case. */
function keyOf(name: string): string {
  if (name.startsWith("=")) return name;
  return name.endsWith("()") || !name.includes("::") ? fold(name) : name.replace(/^[^:]+/, fold);
}

function rowsOf(table: string): string[][] {
  return table
    .trim()
    .split("\n")
    .map((row) => row.split(" "));
}

let additions: Map<string, Addition> | undefined;
let changes: Map<string, ParameterChange[]> | undefined;
let owners: Map<string, string[]> | undefined;

function allAdditions(): Map<string, Addition> {
  return (additions ??= new Map(
    rowsOf(ADDED + UNSEEN).map(([name, since]) => {
      const polyfill = POLYFILLED.test(name) ? `symfony/polyfill-php${since.replace(".", "")}` : null;
      return [keyOf(name), { name: name.replace(/^=/, ""), since: since as Target, polyfill }];
    }),
  ));
}

/** A global constant is asked for as `=NAME`. */
export function additionNamed(name: string): Addition | undefined {
  return allAdditions().get(keyOf(name));
}

export function parameterChanges(name: string): ParameterChange[] {
  changes ??= new Map(
    rowsOf(CHANGED).map(([callee, ...words]) => [
      keyOf(callee),
      words.map((word) => {
        const [position, parameter, since, type] = word.split(":");
        return { position: Number(position), name: parameter, since: since as Target, type };
      }),
    ]),
  );
  return changes.get(keyOf(name)) ?? [];
}

/** The classes that gained or changed a method of this name. */
export function classesWithNewer(method: string): string[] {
  if (!owners) {
    owners = new Map();
    for (const [, owner, name] of (ADDED + CHANGED).matchAll(/^(.+)::(\w+)\(/gm))
      owners.set(fold(name), [...(owners.get(fold(name)) ?? []), owner]);
  }
  return owners.get(fold(method)) ?? [];
}

/** Whether a global constant is named as those of PHP 8.1 and its extensions are. */
export function isEngineConstant(name: string): boolean {
  return CONSTANT_PREFIXES.includes(`\n${/^[^_]*_?/.exec(name)![0]}\n`) && !additionNamed(`=${name}`);
}
