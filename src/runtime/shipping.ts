// The runtime as files in a build's output.
import { AUTOLOADER, RUNTIME_LOADED, RUNTIME_NAMESPACE } from "./names.js";
import { type Part, runtimeParts } from "./parts.js";

/** A preload script may require every file that it finds: another package's copy, or a class that its PHP has. */
function guarded({ source, declarations }: Part): string {
  const tests = declarations.map(({ kind, name }) => `\\${kind === "enum" ? "class" : kind}_exists('${name}', false)`);
  const header = /^<\?php\n\n(?:(?:declare|namespace|use)\b.*;\n+)*/.exec(source)![0];
  return `${header}if (${tests.join("\n    && ")}) {\n    return;\n}\n\n${source.slice(header.length)}`;
}

/** It makes no closure, which would shift the numbers of the program's own objects. */
function autoloader(parts: Part[]): string {
  const rows = parts.flatMap(({ path, declarations }) =>
    declarations.map(({ name }) => `            '${name.toLowerCase()}' => '/${path}',`),
  );
  return `<?php

namespace ${RUNTIME_NAMESPACE};

// Written by Howdah. Every package carries a copy of the runtime, and the first to load serves all.

if (!\\class_exists(Autoloader::class, false)) {
    final class Autoloader
    {
        private const FILES = [
${rows.join("\n")}
        ];

        public static function register(): void
        {
            \\define('${RUNTIME_LOADED}', true);
            \\spl_autoload_register([self::class, 'load'], prepend: true);
            // A preloaded class runs in requests that never include its file, and so never come here.
            if (\\ini_get('opcache.preload')) {
                \\array_map('class_exists', \\array_keys(self::FILES));
            }
        }

        public static function load(string $class): void
        {
            if (isset(self::FILES[$class = \\strtolower($class)])) {
                require_once __DIR__ . self::FILES[$class];
            }
        }
    }
}

\\defined('${RUNTIME_LOADED}') || Autoloader::register();
`;
}

/** The whole runtime, by path below its directory. */
export function runtimeFiles(): Map<string, string> {
  const parts = runtimeParts();
  return new Map([[AUTOLOADER, autoloader(parts)], ...parts.map((part) => [part.path, guarded(part)] as const)]);
}
