// The runtime as files in a build's output.
import { AUTOLOADER, RUNTIME_NAMESPACE } from "./names.js";
import { type DispatchTable, partsFor, tableFiles } from "./own-parts.js";
import { type Part, publicNames, runtimeParts } from "./parts.js";

/** A preload script may require every file that it finds: another package's copy, or a class that its PHP has. */
function guarded({ source, declarations }: Part): string {
  const tests = declarations.map(({ kind, name }) => `\\${kind === "enum" ? "class" : kind}_exists('${name}', false)`);
  const header = /^<\?php\n\n(?:(?:declare|namespace|use)\b.*;\n+)*/.exec(source)![0];
  return `${header}if (${tests.join("\n    && ")}) {\n    return;\n}\n\n${source.slice(header.length)}`;
}

/** The same text in every build, so that branches merge. It makes no closure, which would shift the numbers of objects. */
function autoloader(parts: Part[]): string {
  const rows = parts.flatMap(({ path, declarations }) =>
    declarations.map(({ name }) => `            '${name.toLowerCase()}' => '/${path}',`),
  );
  return `<?php

namespace ${RUNTIME_NAMESPACE};

// Written by Howdah. Each package carries the parts of the runtime that it needs, and any copy of a part serves all.

if (!\\class_exists(Autoloader::class, false)) {
    final class Autoloader
    {
        private const FILES = [
${rows.join("\n")}
        ];

        /** @var list<string> */
        private static array $directories = [];

        public static function register(string $directory): void
        {
            \\spl_autoload_register([self::class, 'load'], prepend: true);
            self::$directories[] = $directory;
            // A preloaded class runs in requests that never include its file, and so never come here.
            if (\\ini_get('opcache.preload')) {
                // PHP would warn of a class whose parent only a developer's machine has.
                $classes = \\array_keys(\\preg_grep('~^/phpunit/~', self::FILES, \\PREG_GREP_INVERT));
                \\array_map('class_exists', $classes);
                foreach (\\preg_grep('/^build_/', \\scandir($directory)) as $build) {
                    foreach ($classes as $class) {
                        \\class_exists(\\str_ireplace(__NAMESPACE__, __NAMESPACE__ . "\\\\$build", $class));
                    }
                }
            }
        }

        public static function load(string $class): void
        {
            // Every class of the application comes by here.
            if (\\strncasecmp($class, 'Howdah', 6) !== 0 && \\str_contains($class, '\\\\')) {
                return;
            }
            $class = \\strtolower($class);
            $file = self::FILES[$class] ?? null;
            // A build with static operators has copies of its own, in a namespace and a directory of one name.
            if (\\preg_match('/^(howdah.v\\d+).(build_\\w+)(.+)/', $class, $own) && isset(self::FILES[$own[1] . $own[3]])) {
                $file = "/$own[2]" . self::FILES[$own[1] . $own[3]];
            }
            foreach ($file === null ? [] : self::$directories as $directory) {
                if (\\is_file($directory . $file)) {
                    require_once $directory . $file;
                    return;
                }
            }
        }
    }
}

Autoloader::register(__DIR__);
`;
}

/** By path below the runtime's directory: what code that names these classes can reach, or without them everything. */
export function runtimeFiles(classes?: Iterable<string>, table: DispatchTable | null = null): Map<string, string> {
  const all = runtimeParts().map(({ declarations }) => declarations[0].name);
  const parts = classes
    ? partsFor([...publicNames(), ...classes], table)
    : [...runtimeParts(), ...partsFor(all, table)];
  return new Map([
    [AUTOLOADER, autoloader(runtimeParts())],
    ...parts.map((part) => [part.path, guarded(part)] as const),
    ...(table ? tableFiles(table) : []),
  ]);
}
