<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** `var_dump` and `var_export` for values that hold a lowered object. The second runs get hooks, of any visibility. */
final class Export
{
    private const MAX_DEPTH = 256;

    /** @var array<int, true> The objects being exported. */
    private array $open = [];

    /** @param array<int, true> $seen */
    public static function isNeeded(mixed $value, array &$seen = [], int $depth = 0): bool
    {
        if ($value instanceof HasHooks) {
            return true;
        }
        if (
            $depth > self::MAX_DEPTH ||
            !(\is_array($value) || (\is_object($value) && !isset($seen[\spl_object_id($value)])))
        ) {
            return false;
        }
        if (\is_object($value)) {
            $seen[\spl_object_id($value)] = true;
        }
        $members = $value instanceof \Closure ? [] : (array) $value;
        foreach ($members as $key => $member) {
            $reference = \is_array($member) ? \ReflectionReference::fromArrayElement($members, $key)?->getId() : null;
            if (
                !isset($seen[$reference ?? '']) &&
                ($reference === null || ($seen[$reference] = true)) &&
                self::isNeeded($member, $seen, $depth + 1)
            ) {
                return true;
            }
        }

        return false;
    }

    private static function withBlanks(string $dump): string
    {
        $lines = \explode("\n", $dump);
        $headers = [];
        foreach ($lines as $number => $line) {
            if (\preg_match('/^( *)&?object\(.* \(\d+\) \{$/', $line, $header)) {
                $headers["$header[1]  "] = $number;
            } elseif (\preg_match('/^( *)string\(\d+\) "\x00howdah uninitialized (.*)"$/', $line, $mark)) {
                $lines[$number] = "$mark[1]uninitialized($mark[2])";
                $lines[$headers[$mark[1]]] = \preg_replace_callback(
                    '/\d+(?=\) \{$)/',
                    static fn(array $count): int => $count[0] - 1,
                    $lines[$headers[$mark[1]]],
                );
            }
        }

        return \implode("\n", $lines);
    }

    public static function var_dump(mixed $value, mixed ...$values): void
    {
        if (!self::isNeeded([$value, $values])) {
            \var_dump($value, ...$values);

            return;
        }
        \ob_start();
        Dump::$marksBlanks = true;
        try {
            \var_dump($value, ...$values);
        } finally {
            Dump::$marksBlanks = false;
            echo self::withBlanks(\ob_get_clean());
        }
    }

    public function text(mixed $value, string $indent = ''): string
    {
        $break = $indent === '' ? '' : "\n$indent";
        if (!\is_array($value) && (!\is_object($value) || $value instanceof \UnitEnum || $value instanceof \Closure)) {
            return (\is_object($value) ? $break : '') .
                \str_replace(\is_object($value) ? "\n" : [], "\n$indent", \var_export($value, true));
        }
        if (
            \strlen($indent) > 2 * self::MAX_DEPTH ||
            (\is_object($value) && isset($this->open[\spl_object_id($value)]))
        ) {
            \trigger_error('var_export does not handle circular references', \E_USER_WARNING);

            return 'NULL';
        }
        if (\is_array($value)) {
            return "{$break}array (\n" . $this->members($value, "$indent  ", $indent) . "$indent)";
        }
        $this->open[\spl_object_id($value)] = true;
        $members = $this->members(self::propertiesOf($value), "$indent   ", $indent);
        unset($this->open[\spl_object_id($value)]);
        if ($value::class === \stdClass::class) {
            return "$break(object) array(\n$members$indent)";
        }
        $root = $value instanceof HasHooks || \PHP_VERSION_ID >= 80200 ? '\\' : '';

        return $break . $root . $value::class . "::__set_state(array(\n$members$indent))";
    }

    /** @param iterable<int|string, mixed> $members */
    private function members(iterable $members, string $lead, string $indent): string
    {
        $text = '';
        foreach ($members as $key => $member) {
            $text .= $lead . \var_export($key, true) . ' => ' . $this->text($member, "$indent  ") . ",\n";
        }

        return $text;
    }

    /** @return \Generator<int|string, mixed> */
    private static function propertiesOf(object $object): \Generator
    {
        $layout = $object instanceof HasHooks ? Layout::of($object) : null;
        foreach ($layout ? Members::valuesOf($object, $layout->properties) : (array) $object as $key => $value) {
            yield \is_string($key) ? \preg_replace('/^\0.+\0/s', '', $key) : $key => $value;
        }
    }

    public static function var_export(mixed $value, mixed $return = false): ?string
    {
        if (!Export::isNeeded($value)) {
            return \var_export($value, $return);
        }
        $text = (new Export())->text($value);
        if ($return) {
            return $text;
        }
        echo $text;

        return null;
    }
}
