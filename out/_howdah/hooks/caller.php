<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Caller', false)) {
    return;
}

/**
 * The code that touched a property. A magic method is not told, so this asks the call stack, and only when it matters.
 */
final class Caller
{
    private const TRANSPARENT = ['include', 'include_once', 'require', 'require_once', 'eval'];
    private const STRICT =
        '~\A(?:#!.*\R)?<\?php(?:\s++|(?://|#).*+|/\*(?s:.*?)\*/|declare\s*\([^)]*\)\s*;)*?' .
        'declare\s*\([^)]*\bstrict_types\s*=\s*1~i';

    /** @var array<string, bool> */
    private static array $strictFiles = [];

    public static function scope(): ?string
    {
        return self::find()[0];
    }

    /** The class that `static` means to the caller, which PHP's messages name. */
    public static function calledClass(): ?string
    {
        return self::find()[2];
    }

    public static function isStrict(): bool
    {
        return self::declaresStrictTypes(self::find()[1]);
    }

    /** PHP has no way to ask, so the file's first lines are read. */
    public static function declaresStrictTypes(string $file): bool
    {
        return self::$strictFiles[$file] ??=
            \is_file($file) &&
            \is_readable($file) &&
            \preg_match(self::STRICT, (string) \file_get_contents($file, length: 1 << 16)) === 1;
    }

    /**
     * @return array{?string, string, ?string} The scope, the file or '' for a built-in function, and the called class.
     */
    private static function find(int $limit = 10): array
    {
        $frames = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS | \DEBUG_BACKTRACE_PROVIDE_OBJECT, $limit);
        $entry = 0;
        while (isset($frames[$entry + 1]) && self::isSameAccess($frames[$entry], $frames[$entry + 1])) {
            $entry++;
        }
        $caller = $entry + 1;
        // Included code and built-in functions act in the scope of the code that runs them.
        while (
            isset($frames[$caller]) &&
            !isset($frames[$caller]['class']) &&
            (!isset($frames[$caller - 1]['file']) || \in_array($frames[$caller]['function'], self::TRANSPARENT, true))
        ) {
            $caller++;
        }

        if ($limit > 0 && $caller >= $limit) {
            return self::find(0);
        }
        $scope = $frames[$caller]['class'] ?? null;
        // Reflection acts in the scope of the property's class.
        if ($scope === \ReflectionProperty::class) {
            return [$frames[$caller]['object']->class, '', $frames[$caller]['object']->class];
        }
        $called = isset($frames[$caller]['object']) ? $frames[$caller]['object']::class : $scope;

        return [$scope, $frames[$entry]['file'] ?? '', $called];
    }

    /**
     * Whether `$outer` is still on the way from the access to the runtime.
     *
     * @param array<string, mixed> $inner
     * @param array<string, mixed> $outer
     */
    private static function isSameAccess(array $inner, array $outer): bool
    {
        if (Errors::isRuntimeFrame($inner)) {
            return Errors::isRuntimeFrame($outer) || ($inner['class'] ?? '') === Magic::class;
        }

        // A subclass's magic method has handed the name on to its parent's, or a lazy proxy's to the real object's.
        return $outer['function'] === $inner['function'] &&
            isset($outer['object']) &&
            \is_subclass_of($outer['class'], $inner['class']) &&
            ($outer['object'] === $inner['object'] || Layout::isLazy($outer['class']));
    }
}
