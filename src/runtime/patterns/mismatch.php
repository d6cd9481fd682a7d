<?php

namespace Howdah\V3;

use Howdah\PatternError;

/**
 * Finds where a value has failed a pattern. It runs only after the compiled checks have failed, and no code of the
 * program runs again: what fields and pins gave is handed in, and a slot is a position in that list.
 *
 * A test is `[kind, offset, length, ...details]`, where the numbers give its place in the pattern's text:
 *
 * - `any`; `type` and its name; `same` and a literal; `bounds` and each `[operator, number]`
 * - `ask` or `constant`, and the slot of its result or of a closure that gives it
 * - `not`, `named`, `all` or `either`, and the tests in it
 * - `shape` with keys, `tuple` without, or `sequence` for a list; whether it has a rest; each `[key, optional, test]`
 * - `every`, whether it is a list, the slot of the last key tried if its entries use slots, a key's and a value's test
 * - `object`, its class or the slot of that, and each `[name, test, slot]`
 * - `regex`, the slot of its groups, and each `[name, test]`
 *
 * A failure is `[path in reverse, test, found]`.
 */
final class Mismatch
{
    /** @param list<mixed> $slots */
    private function __construct(private readonly array $slots) {}

    public static function explain(mixed $subject, string $text, string $description, mixed ...$slots): \Throwable
    {
        $root = \json_decode($description, true, 0x7fffffff);
        // A test that is nested too deeply for JSON is explained as a whole.
        $root ??= ['any', 0, \strlen($text)];
        \array_walk_recursive($root, static function (mixed &$item): void {
            $item = \is_string($item) ? \rawurldecode($item) : $item;
        });
        // With no failure to find, a getter has changed the subject through a reference.
        [$path, $test, $found] = (new self($slots))->failure($root, $subject) ?? self::here($root, $subject);

        return Errors::relocate(new PatternError(\array_reverse($path), \substr($text, $test[1], $test[2]), $found));
    }

    private static function here(array $test, mixed $value): array
    {
        return [[], $test, \get_debug_type($value)];
    }

    private function failure(array $test, mixed $value): ?array
    {
        $details = \array_slice($test, 3);
        if (!$this->passesItself($test[0], $details, $value)) {
            return self::here($test, $value);
        }

        return match ($test[0]) {
            'named' => $this->inNamed($test, $value),
            'all' => $this->inAll($test, $details, $value),
            'either' => $this->inEither($test, $details, $value),
            'shape', 'tuple', 'sequence' => $this->inEntries($test, \array_slice($details, 1), $value),
            'every' => $this->inEvery($details[1], $details[2], $details[3], $value),
            'object', 'regex' => $this->inFields($test, \array_slice($details, 1)),
            default => null,
        };
    }

    /** The part of a test that comes before its keys, its fields or the tests in it. */
    private function passesItself(string $kind, array $details, mixed $value): bool
    {
        $first = $details[0] ?? null;

        return match ($kind) {
            'type' => match ($first) {
                'true', 'false' => $value === ($first === 'true'),
                default => "is_$first"($value),
            },
            'same' => $value === $first,
            'bounds' => \is_numeric($value) && self::isWithin($details, $value),
            'ask', 'constant' => self::answer($this->slots[$first], $value),
            'not' => $this->failure($first, $value) !== null,
            'shape', 'tuple' => \is_array($value),
            'sequence' => \is_array($value) && \array_is_list($value),
            'every' => \is_array($value) && (!$first || \array_is_list($value)),
            'object' => $this->isInstance($value, $first),
            'regex' => \is_string($value) && $this->slots[$first],
            default => true,
        };
    }

    private static function answer(\Closure|bool|null $known, mixed $value): bool
    {
        return $known instanceof \Closure ? $known($value) : $known === true;
    }

    private function isInstance(mixed $value, int|string|null $class): bool
    {
        $name = \is_int($class) ? $this->slots[$class] : $class;

        return $name === null ? \is_object($value) : $value instanceof $name;
    }

    private static function isWithin(array $bounds, int|float|string $value): bool
    {
        foreach ($bounds as [$operator, $bound]) {
            $isWithin = match ($operator) {
                '<' => $value < $bound,
                '<=' => $value <= $bound,
                '>' => $value > $bound,
                '>=' => $value >= $bound,
            };
            if (!$isWithin) {
                return false;
            }
        }

        return true;
    }

    private function below(int|string $step, ?array $test, mixed $value): ?array
    {
        $failure = $test === null ? null : $this->failure($test, $value);
        if ($failure !== null) {
            $failure[0][] = $step;
        }

        return $failure;
    }

    private function inNamed(array $test, mixed $value): ?array
    {
        $failure = $this->failure($test[3], $value);

        return $failure !== null && $failure[0] === [] ? self::here($test, $value) : $failure;
    }

    private function inAll(array $test, array $parts, mixed $value): ?array
    {
        foreach ($parts as $part) {
            if ($failure = $this->failure($part, $value)) {
                return self::hasParts($part) ? $failure : self::here($test, $value);
            }
        }

        return null;
    }

    private static function hasParts(array $test): bool
    {
        return match ($test[0]) {
            'named', 'all', 'either' => \array_filter(\array_slice($test, 3), self::hasParts(...)) !== [],
            'shape', 'tuple', 'sequence', 'object', 'regex' => \count($test) > 4,
            'every' => $test[5] !== null || $test[6] !== null,
            default => false,
        };
    }

    private function inEither(array $test, array $alternatives, mixed $value): ?array
    {
        $failures = [];
        foreach ($alternatives as $alternative) {
            if (!($failures[] = $this->failure($alternative, $value))) {
                return null;
            }
        }
        $fitting = \array_filter(
            $alternatives,
            fn(array $alternative): bool => $this->fits($alternative, $value) === true,
        );

        return \count($fitting) === 1 ? $failures[\array_key_first($fitting)] : self::here($test, $value);
    }

    /** Whether the value has the test's type, class and literal-valued keys. Null if the test asks for none. */
    private function fits(array $test, mixed $value): ?bool
    {
        [$kind] = $test;
        $details = \array_slice($test, 3);
        if (\in_array($kind, ['named', 'all', 'either'], true)) {
            $answers = \array_map(fn(array $part): ?bool => $this->fits($part, $value), $details);
            $decisive = $kind === 'either';

            return \in_array($decisive, $answers, true)
                ? $decisive
                : (\in_array(!$decisive, $answers, true)
                    ? !$decisive
                    : null);
        }
        if (\in_array($kind, ['any', 'same', 'bounds', 'ask', 'constant', 'not'], true)) {
            return null;
        }
        if ($kind === 'regex' || !$this->passesItself($kind, $details, $value)) {
            return $kind === 'regex' && \is_string($value);
        }
        foreach (
            $kind === 'shape' || $kind === 'tuple' || $kind === 'sequence' ? \array_slice($details, 1) : []
            as $entry
        ) {
            [$key, $isOptional, $part] = self::located($kind, $entry, $value);
            if (
                self::isLiteral($part) &&
                (\array_key_exists($key, $value) ? $this->failure($part, $value[$key]) : !$isOptional)
            ) {
                return false;
            }
        }

        return true;
    }

    private static function isLiteral(array $test): bool
    {
        $details = \array_slice($test, 3);

        return match ($test[0]) {
            'named', 'either' => \array_filter($details, self::isLiteral(...)) === $details,
            'type' => \in_array($details[0], ['true', 'false', 'null'], true),
            default => $test[0] === 'same' || $test[0] === 'constant',
        };
    }

    /** The entry with the key that it has in this array. After a rest, keys count from the end. */
    private static function located(string $kind, array $entry, array $array): array
    {
        return $kind === 'sequence' && $entry[0] < 0 ? [\count($array) + $entry[0]] + $entry : $entry;
    }

    private function inEntries(array $test, array $entries, array $array): ?array
    {
        [$kind, , , $hasRest] = $test;
        if ($kind !== 'shape' && ($hasRest ? \count($array) < \count($entries) : \count($array) !== \count($entries))) {
            return self::here($test, $array);
        }
        $entries = \array_map(static fn(array $entry): array => self::located($kind, $entry, $array), $entries);
        foreach ($entries as [$key, $isOptional, $part]) {
            if (!$isOptional && !\array_key_exists($key, $array)) {
                return [[$key], $part, 'missing'];
            }
        }
        $unexpected = $hasRest ? null : \array_key_first(\array_diff_key($array, \array_column($entries, 1, 0)));
        if ($unexpected !== null) {
            return [[$unexpected], $test, 'unexpected'];
        }
        foreach ($entries as [$key, , $part]) {
            if (\array_key_exists($key, $array) && ($failure = $this->below($key, $part, $array[$key]))) {
                return $failure;
            }
        }

        return null;
    }

    private function inEvery(?int $slot, ?array $keyTest, ?array $valueTest, array $array): ?array
    {
        // The checks stop at the first entry that fails, so all before the last one tried have passed.
        $tried =
            $slot === null || $array === [] ? $array : \array_intersect_key($array, [$this->slots[$slot] ?? '' => 0]);
        foreach ($tried as $key => $value) {
            if ($failure = $this->below($key, $keyTest, $key) ?? $this->below($key, $valueTest, $value)) {
                return $failure;
            }
        }

        return null;
    }

    private function inFields(array $test, array $fields): ?array
    {
        foreach ($fields as $field) {
            [$name, $part] = $field;
            $value =
                $test[0] === 'regex' ? $this->slots[$test[3]][$name] ?? null : $this->slots[$field[2] ?? -1] ?? null;
            if ($failure = $this->below($name, $part, $value)) {
                return $failure;
            }
        }

        return null;
    }
}
