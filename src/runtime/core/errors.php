<?php

namespace Howdah\V3;

/** Makes errors that arise in the runtime read as if PHP had raised them in the program. */
final class Errors
{
    /** @param array<string, mixed> $frame */
    public static function isRuntimeFrame(array $frame): bool
    {
        return \str_starts_with($frame['class'] ?? '', 'Howdah\\') || \str_contains($frame['function'], __NAMESPACE__);
    }

    /** Whether the runtime, or a built-in function that it called, raised the error. */
    public static function aroseHere(\Throwable $error): bool
    {
        [$first, $second] = $error->getTrace() + [['function' => ''], ['function' => '']];
        $isBuiltin = ($first['file'] ?? '') === $error->getFile() && ($first['line'] ?? 0) === $error->getLine();

        return self::isRuntimeFrame($first) || ($isBuiltin && self::isRuntimeFrame($second));
    }

    /**
     * Moves an error that arose in the runtime to the line of the program that led to it.
     *
     * @param bool $isCall Whether the program made a call there. An operator leaves no frame to keep its operands
     * alive.
     */
    public static function relocate(\Throwable $error, bool $isCall = false): \Throwable
    {
        if (!self::aroseHere($error)) {
            return $error;
        }
        $site = null;
        $trace = $error->getTrace();
        foreach ($trace as $depth => $frame) {
            $isMagic = \in_array($frame['function'], ['__get', '__set', '__isset', '__unset', '__call'], true);
            if ($depth > 0 && !$isMagic && !self::isRuntimeFrame($frame)) {
                break;
            }
            $site = isset($frame['file']) ? $frame : $site;
            unset($trace[$depth]);
            if ($isMagic && !self::isRuntimeFrame($frame)) {
                break;
            }
        }
        if ($site !== null) {
            self::set($error, 'file', $site['file']);
            self::set($error, 'line', $site['line']);
            self::set($error, 'trace', $isCall ? $error->getTrace() : \array_values($trace));
        }

        return $error;
    }

    public static function raise(string $message): never
    {
        throw self::relocate(new \Error($message));
    }

    /** Reads a backing field that is null or has no value, with an error that names the property. */
    public static function blank(object $object, string $class, string $field): mixed
    {
        try {
            return (Scope::of($class)->read)($object, $field);
        } catch (\Error $error) {
            throw self::relocate(self::restate($error));
        }
    }

    /** Puts a property's own name back where PHP has named its backing field or the method of a hook. */
    public static function restate(\Throwable $error): \Throwable
    {
        $generated = [
            '/\$__hooked\d*_/',
            '/::__([gs]et)\d*_([\w\x80-\xff]+)\(\)/',
            '/::__own_(get|set|isset|unset)\(\)/',
        ];
        self::set(
            $error,
            'message',
            \preg_replace($generated, ['$', '::\$$2::$1()', '::__$1()'], $error->getMessage()),
        );

        return $error;
    }

    private static function set(\Throwable $error, string $property, string|int|array $value): void
    {
        (new \ReflectionProperty($error instanceof \Error ? \Error::class : \Exception::class, $property))->setValue(
            $error,
            $value,
        );
    }
}
