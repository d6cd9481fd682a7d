<?php

namespace Howdah\V3;

use Composer\Autoload\ClassLoader;

/** Loads the compiled copies of vendor files in place of their originals. Paths of both start below their directory. */
final class VendorCopies
{
    /** @var array<string, array{string, list<string>, array<string, string>}> By vendor directory. */
    private static array $projects = [];

    /**
     * @param list<string> $paths Every copy.
     * @param array<string, string> $classes The path of each class that a copy declares.
     * @param array<string, string> $places What stands for `__FILE__` and `__DIR__` in constant expressions.
     * @param list<string> $eager The copies of files that Composer requires in every process.
     * @param list<string> $absent Listed paths that were not installed when the output was built.
     */
    public static function register(
        string $directory,
        string $vendor,
        array $paths,
        array $classes,
        array $places,
        array $eager,
        array $absent,
    ): void {
        $vendor = self::original($vendor);
        // Either Composer comes here again, or this project is another's dependency and has no say.
        if (isset(self::$projects[$vendor]) || self::composerOf($vendor) === null) {
            return;
        }
        self::$projects[$vendor] = [$directory, $paths, $classes];
        foreach ($places as $constant => $path) {
            \defined($constant) || \define($constant, self::original("$vendor/$path"));
        }
        foreach ($absent as $path) {
            if (\file_exists("$vendor/$path")) {
                throw new \Error("$vendor/$path was installed after Howdah's last build. Run \"howdah build\"");
            }
        }
        foreach ($classes as $class => $path) {
            if (\class_exists($class, false) || \trait_exists($class, false)) {
                self::refuseIfAmong("$vendor/$path", [(new \ReflectionClass($class))->getFileName()]);
            }
        }
        \spl_autoload_register([self::class, 'load'], prepend: true);
        if ($eager !== []) {
            self::requireComposersFiles($vendor, $eager);
        }
        // A preload script may go on to compile the originals by their paths. The class that comes first stays.
        $preload = \ini_get('opcache.preload');
        if ($preload && \realpath($preload) === \get_included_files()[0]) {
            self::preload(\array_keys($classes));
        }
    }

    private static function composerOf(string $vendor): ?ClassLoader
    {
        return \class_exists(ClassLoader::class, false) ? ClassLoader::getRegisteredLoaders()[$vendor] ?? null : null;
    }

    /** @param array<string|false> $loaded */
    private static function refuseIfAmong(string $original, array $loaded): void
    {
        // A script may load the application into Composer's own process, where a plugin has used the library.
        if (\in_array(self::original($original), $loaded, true) && !\class_exists(\Composer\Factory::class, false)) {
            throw new \Error(
                "$original was loaded before its compiled copy, and would ignore overloads. Run \"howdah init\" and " .
                    '"composer dump-autoload" with its scripts, and let a preload script require vendor/autoload.php',
            );
        }
    }

    /**
     * Composer skips a file that is marked as loaded. All are loaded here, so that their order stays.
     *
     * @param list<string> $eager
     */
    private static function requireComposersFiles(string $vendor, array $eager): void
    {
        foreach ($eager as $path) {
            self::refuseIfAmong("$vendor/$path", \get_included_files());
        }
        $require = \Closure::bind(static fn(string $file): mixed => require $file, null, null);
        foreach ($require("$vendor/composer/autoload_files.php") as $identifier => $file) {
            if (empty($GLOBALS['__composer_autoload_files'][$identifier])) {
                $GLOBALS['__composer_autoload_files'][$identifier] = true;
                $require(self::copyOf($file) ?? $file);
            }
        }
    }

    /** @param list<string> $classes */
    private static function preload(array $classes): void
    {
        foreach ($classes as $class) {
            try {
                \class_exists($class);
            } catch (\Error $error) {
                // A class may extend one of a package that is not installed.
                if (!\str_ends_with($error->getMessage(), 'not found')) {
                    throw $error;
                }
            }
        }
    }

    public static function load(string $class): void
    {
        foreach (self::$projects as $vendor => [$directory, , $classes]) {
            if (!isset($classes[$class])) {
                continue;
            }
            // The project may have a class of that name itself, and --no-dev leaves packages out.
            $composer = self::composerOf($vendor);
            $original = \realpath("$vendor/$classes[$class]");
            // An optimized class map lacks the originals.
            $found = $composer?->findFile($class) ?: ($composer?->isClassMapAuthoritative() ? $original : false);
            if ($found && \realpath($found) === $original) {
                require_once "$directory/$classes[$class]";
            }
        }
    }

    private static function copyOf(string $file): ?string
    {
        $name = '/' . \basename($file);
        foreach (self::$projects as $vendor => [$directory, $paths]) {
            foreach ($paths as $path) {
                if (\str_ends_with($path, $name) && \realpath($file) === self::original("$vendor/$path")) {
                    return "$directory/$path";
                }
            }
        }

        return null;
    }

    /** What a copy includes, where its original in this directory would include `$file`. */
    public static function included(mixed $file, string $directory): mixed
    {
        if (!\is_string($file) || \str_contains($file, "\0")) {
            return $file;
        }
        $isSearchedFor = !\preg_match('~^(?:\.{0,2}[/\\\\]|[\w.+-]+:)~', $file);
        if ($isSearchedFor) {
            // PHP looks along the include path, and then beside the including file.
            foreach ([...\explode(\PATH_SEPARATOR, \get_include_path()), $directory] as $place) {
                if (\is_file("$place/$file")) {
                    return self::copyOf("$place/$file") ?? "$place/$file";
                }
            }
        }

        return self::copyOf($file) ?? $file;
    }

    /** A path as `__FILE__` or `__DIR__` would give it. */
    public static function original(string $path): string
    {
        if (!\str_starts_with($path, 'phar://')) {
            return \realpath($path) ?: $path;
        }
        do {
            $path = \preg_replace('~/(?!\.\./)[^/]+/\.\.(?=/|$)~', '', $path, 1, $count);
        } while ($count > 0);

        return $path;
    }

    /** Each copy starts with this. Time stamps would not survive a deployment, and git may change line endings. */
    public static function verify(string $original, string $checksum): void
    {
        $text = \is_file($original) ? (string) \file_get_contents($original) : '';
        if (\hash('crc32b', $text) !== $checksum && \hash('crc32b', \str_replace("\r\n", "\n", $text)) !== $checksum) {
            throw new \Error(
                self::original($original) . ' has changed, and its compiled copy is stale. Run "howdah build"',
            );
        }
    }
}
