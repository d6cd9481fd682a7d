<?php

namespace Howdah;

if (\class_exists('Howdah\PatternError', false)) {
    return;
}

/** Thrown where `value as pattern` does not match. It holds no value from the subject, since it ends in logs. */
final class PatternError extends \ValueError
{
    private const MAX_KEY_LENGTH = 40;

    /**
     * @param list<int|string> $path The keys, field names and group names that lead to the part that failed.
     * @param string $expected That part of the pattern.
     * @param string $found The type of what was there, or `missing`, or `unexpected` for a key that is not allowed.
     */
    public function __construct(
        public readonly array $path,
        public readonly string $expected,
        public readonly string $found,
    ) {
        $place = $path === [] ? '' : ' at [' . \implode('][', \array_map(self::quote(...), $path)) . ']';
        parent::__construct(
            match ($found) {
                'missing' => "Expected $expected$place, but it is missing",
                'unexpected' => "Expected $expected, found an unexpected key$place",
                default => "Expected $expected$place, found $found",
            },
        );
    }

    private static function quote(int|string $key): string
    {
        $isLong = \is_string($key) && \strlen($key) > self::MAX_KEY_LENGTH;
        $shown = $isLong ? \substr($key, 0, self::MAX_KEY_LENGTH) . '...' : $key;

        return \strtr(\json_encode($shown, \JSON_INVALID_UTF8_SUBSTITUTE | \JSON_UNESCAPED_SLASHES), [
            "\x7f" => '\u007f',
        ]);
    }
}
