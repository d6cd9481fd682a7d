<?php

namespace Howdah\V3;

/**
 * Runs code from a constant expression, where only `new` and the autoloader can, and leaves its value in a constant.
 */
final class Deferred
{
    /** @param string $name Of the constant, and of the function that gives the code as a closure. */
    public function __construct(string $name, ?string $scope = null)
    {
        \defined($name) || \define($name, ($scope === null ? $name() : \Closure::bind($name(), null, $scope))());
    }

    /** From now on each such function has a class of its name, whose constant VALUE is the value. */
    public static function autoload(): void
    {
        \spl_autoload_register([self::class, 'declareClass'], prepend: true);
    }

    public static function declareClass(string $name): void
    {
        if (\preg_match('/^(?:(.+)\\\\)?(__value_\w+)$/D', $name, $parts) === 1 && \function_exists($name)) {
            new self($name);
            eval("namespace $parts[1] { final class $parts[2] { const VALUE = \\$name; } }");
        }
    }
}
