<?php

namespace Howdah\V3;

final class Callee
{
    /** @var array<string, string> By the name in a namespace. */
    private static array $shortNames = [];

    /**
     * What an unqualified call in a namespace reaches: the namespace's own function, or else our stand-in for PHP's.
     * It is no closure, which would shift the numbers of the program's own objects.
     *
     * @return string|array{string, string}
     */
    public static function of(string $function, string $class, ?string $method = null): string|array
    {
        return \function_exists($function)
            ? $function
            : [$class, $method ?? (self::$shortNames[$function] ??= \substr(\strrchr($function, '\\'), 1))];
    }
}
