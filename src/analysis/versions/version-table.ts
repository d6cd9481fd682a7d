// What each version of PHP added, beyond hooks and set visibility.
import { newerSyntax } from "../../diagnostics/catalogue/versions.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { type Target, targetHas } from "../../options.js";

/** lower/versions rewrites those marked as lowered; the others are errors on an older target. */
export const SYNTAX = {
  "readonly class": "8.2", // lowered
  "constant in a trait": "8.2",
  "property fetch in a constant expression": "8.2",
  "readonly anonymous class": "8.3", // lowered
  "typed class constant": "8.3", // lowered
  "dynamic class constant": "8.3", // lowered
  "computed initial value of a static variable": "8.3",
  "final trait alias": "8.3",
  "member access on new": "8.4", // lowered
  "call of exit as a function": "8.4",
  "pipe operator": "8.5", // lowered
  "(void) cast": "8.5",
  "call of clone as a function": "8.5",
  "static property with set visibility": "8.5",
  "final promoted property": "8.5",
  "closure in a constant expression": "8.5",
  "cast in a constant expression": "8.5",
  "attribute on a global constant": "8.5",
} as const satisfies Record<string, Target>;

export type Feature = keyof typeof SYNTAX;

export function lacks(target: Target, feature: Feature): boolean {
  return !targetHas(target, SYNTAX[feature]);
}

export function needs(feature: Feature, target: Target): Message {
  return newerSyntax(feature, SYNTAX[feature], target);
}

const FUNCTIONS: [since: Target, isPolyfilled: boolean, names: string][] = [
  [
    "8.2",
    true,
    "ini_parse_quantity odbc_connection_string_is_quoted odbc_connection_string_should_quote odbc_connection_string_quote",
  ],
  [
    "8.2",
    false,
    "memory_reset_peak_usage curl_upkeep mysqli_execute_query openssl_cipher_key_length libxml_get_external_entity_loader",
  ],
  ["8.3", true, "json_validate mb_str_pad str_increment str_decrement stream_context_set_options"],
  ["8.3", false, "posix_sysconf posix_pathconf posix_fpathconf posix_eaccess socket_atmark"],
  [
    "8.4",
    true,
    "array_find array_find_key array_any array_all fpow mb_ucfirst mb_lcfirst mb_trim mb_ltrim mb_rtrim bcdivmod grapheme_str_split",
  ],
  [
    "8.4",
    false,
    "request_parse_body http_get_last_response_headers http_clear_last_response_headers bcceil bcfloor bcround",
  ],
  ["8.5", true, "array_first array_last get_error_handler get_exception_handler"],
  [
    "8.5",
    false,
    "curl_multi_get_handles curl_share_init_persistent grapheme_levenshtein opcache_is_script_cached_in_file_cache",
  ],
];

export const NEWER_FUNCTIONS = new Map(
  FUNCTIONS.flatMap(([since, isPolyfilled, names]) =>
    names
      .split(" ")
      .map((name) => [
        name,
        { since, polyfill: isPolyfilled ? `symfony/polyfill-php${since.replace(".", "")}` : null },
      ]),
  ),
);
