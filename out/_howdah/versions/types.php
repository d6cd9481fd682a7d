<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Types', false)) {
    return;
}

/**
 * Converts or refuses a value that only a widened type has let through.
 * `$convert` takes the scalar types of the declared one, and so converts as PHP does.
 */
final class Types
{
    public static function argument(
        mixed $value,
        string $name,
        string $type,
        int $position,
        ?\Closure $convert = null,
    ): mixed {
        return self::passed($value, "#$position ($name)", $type, $convert);
    }

    /** @param array<mixed> $values */
    public static function variadic(
        array &$values,
        \Closure $accepts,
        string $type,
        int $position,
        ?\Closure $convert = null,
    ): void {
        foreach ($values as $key => $value) {
            if (!$accepts($value)) {
                $values[$key] = self::passed($value, "#$position", $type, $convert);
            }
            $position += (int) \is_int($key);
        }
    }

    public static function result(mixed $value, string $type, bool $isStrict, ?\Closure $convert = null): mixed
    {
        return self::converted($value, $type, $isStrict, $convert) ??
            self::refuse(
                \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 2)[1],
                'Return value',
                $type,
                $value,
                'returned',
            );
    }

    private static function passed(mixed $value, string $argument, string $type, ?\Closure $convert): mixed
    {
        $call = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 3)[2];
        $isStrict = $convert !== null && isset($call['file']) && Caller::declaresStrictTypes($call['file']);
        $place = isset($call['file']) ? ", called in {$call['file']} on line {$call['line']}" : '';

        return self::converted($value, $type, $isStrict, $convert) ??
            self::refuse($call, "Argument $argument", $type, $value, "given$place");
    }

    private static function converted(
        mixed $value,
        string $type,
        bool $isStrict,
        ?\Closure $convert,
    ): int|float|string|bool|null {
        $becomesFloat = \is_int($value) && \in_array('float', \explode('|', \ltrim($type, '?')), true);
        try {
            return $convert !== null && (!$isStrict || $becomesFloat) ? $convert($value) : null;
        } catch (\TypeError) {
            return null;
        }
    }

    /** @param array<string, mixed> $call */
    private static function refuse(array $call, string $subject, string $type, mixed $value, string $ending): never
    {
        $function = isset($call['class'])
            ? \explode("\0", $call['class'])[0] . "::{$call['function']}"
            : $call['function'];
        $actual = \is_bool($value) ? \var_export($value, true) : \get_debug_type($value);

        throw Errors::relocate(new \TypeError("$function(): $subject must be of type $type, $actual $ending"));
    }
}
