<?php

namespace Howdah\V3\Build_8ae3bd63;

if (\class_exists('Howdah\V3\Build_8ae3bd63\StaticOperators', false)) {
    return;
}

/**
 * Chooses among the static operators of one build. Such a build has its own copy of this class, with the table
 * filled in, and of every helper that leads here.
 */
final class StaticOperators
{
    /**
     * By symbol, where `-x` and `+x` are the signs, and in the order that settles a tie. A row is a method and the
     * types of its parameters.
     *
     * @var array<string, list<non-empty-list<string>>>
     */
    private const TABLE = [
        '*' => [
            ['TeaShop\Billing\Rate::__mul_Money_Rate', '\TeaShop\Billing\Money', '\TeaShop\Billing\Rate'],
            ['TeaShop\Billing\Rate::__mul_Rate_Money', '\TeaShop\Billing\Rate', '\TeaShop\Billing\Money'],
        ],
        '+' => [
            ['TeaShop\Billing\Terms::__add_DateTimeImmutable_Terms', '\DateTimeImmutable', '\TeaShop\Billing\Terms'],
        ],
    ];
    /** Whether the build's own classes have their rows in a file each, as in output that is committed and merged. */
    private const IS_SPLIT = false;

    /** Each is false if there are certainly none. */
    public const ANY = self::IS_SPLIT || self::TABLE;
    public const EQUALITIES = self::IS_SPLIT || (self::TABLE['=='] ?? false);
    public const ORDERINGS = self::IS_SPLIT || (self::TABLE['<=>'] ?? false);

    /** @var array<string, array<string, array<string, \Closure|false>>> By symbol, then by each operand's type. */
    public static array $known = [];

    /** @var array<string, array<string, bool>> By symbol, then by class. */
    private static array $served = [];

    /** @var array<string, list<non-empty-list<string>>> */
    private static array $rows;

    /** @return list<non-empty-list<string>> */
    private static function rows(string $symbol): array
    {
        if (!isset(self::$rows)) {
            $own = [];
            $directory = __DIR__ . '/rows';
            foreach (self::IS_SPLIT && \is_dir($directory) ? \scandir($directory) : [] as $name) {
                $own += $name[0] !== '.' && \str_ends_with($name, '.php') ? require "$directory/$name" : [];
            }
            \ksort($own, \SORT_STRING);
            self::$rows = \array_merge_recursive(...\array_values($own), ...[self::TABLE]);
        }

        return self::$rows[$symbol] ?? [];
    }

    /** The operator that applies, as a closure that takes the operands in this order. */
    public static function find(string $symbol, mixed $left, mixed $right = null): \Closure|false
    {
        $leftType = \is_object($left) ? $left::class : \gettype($left);
        $rightType = \is_object($right) ? $right::class : \gettype($right);
        if (isset(self::$known[$symbol][$leftType][$rightType])) {
            return self::$known[$symbol][$leftType][$rightType];
        }
        $found = self::choose($symbol, $left, $right) ?? (self::swapped($symbol, $left, $right) ?? false);
        $dependsOnValue = \preg_grep('/(?:^|\|)(?:true|false|callable)\b/', \array_merge(...self::rows($symbol)));

        return $dependsOnValue ? $found : (self::$known[$symbol][$leftType][$rightType] = $found);
    }

    /** Whether a parameter of classes alone takes the object. No operator applies without such an operand. */
    public static function serves(string $symbol, object|string $object): bool
    {
        $class = \is_object($object) ? $object::class : $object;
        if (!isset(self::$served[$symbol][$class])) {
            self::$served[$symbol][$class] = false;
            foreach (self::rows($symbol) as $row) {
                foreach (\preg_grep('/(?:^|\|)[a-z]/', \array_slice($row, 1), \PREG_GREP_INVERT) as $type) {
                    self::$served[$symbol][$class] = self::$served[$symbol][$class] || self::covers($type, "\\$class");
                }
            }
        }

        return self::$served[$symbol][$class];
    }

    private static function swapped(string $symbol, mixed $left, mixed $right): ?\Closure
    {
        $operator = \in_array($symbol, ['==', '~=', '<=>'], true) ? self::choose($symbol, $right, $left) : null;
        if ($operator === null) {
            return null;
        }

        return $symbol === '<=>'
            ? static fn(mixed $a, mixed $b): int|float => \is_float($order = $operator($b, $a))
                ? -$order
                : 0 <=> (int) $order
            : static fn(mixed $a, mixed $b): mixed => $operator($b, $a);
    }

    private static function choose(string $symbol, mixed $left, mixed $right): ?\Closure
    {
        $rows = [];
        foreach (self::rows($symbol) as $row) {
            if (self::takes($row[1], $left) && self::takes($row[2] ?? 'mixed', $right)) {
                $rows[] = $row;
            }
        }
        foreach ($rows as $row) {
            foreach ($rows as $other) {
                if (self::isWithin($other, $row) && !self::isWithin($row, $other)) {
                    continue 2;
                }
            }

            return $row[0](...);
        }

        return null;
    }

    private static function takes(string $type, mixed $value): bool
    {
        $names = match (true) {
            \is_object($value) => ['\\' . $value::class],
            \is_int($value) => ['int', 'float'],
            \is_bool($value) => [$value ? 'true' : 'false'],
            default => [\get_debug_type($value)],
        };

        return self::covers($type, ...$names) || (\in_array('callable', \explode('|', $type)) && \is_callable($value));
    }

    /**
     * `int` counts as narrower than `float`, which takes it.
     *
     * @param non-empty-list<string> $row
     * @param non-empty-list<string> $other
     */
    private static function isWithin(array $row, array $other): bool
    {
        foreach (\array_slice($row, 1, preserve_keys: true) as $position => $type) {
            $alternatives = \explode('|', $type);
            foreach ($alternatives as $alternative) {
                $widens = $alternative === 'int' && !\in_array('float', $alternatives);
                if (!self::covers($other[$position], ...$widens ? ['int', 'float'] : \explode('&', $alternative))) {
                    return false;
                }
            }
        }

        return true;
    }

    /** Whether a value that is all of `$names` has the type. A class has a leading backslash. */
    private static function covers(string $type, string ...$names): bool
    {
        foreach (\explode('|', $type) as $alternative) {
            foreach (\explode('&', $alternative) as $wanted) {
                foreach ($names as $name) {
                    if (self::implies($name, $wanted)) {
                        continue 2;
                    }
                }
                continue 2;
            }

            return true;
        }

        return false;
    }

    private static function implies(string $name, string $wanted): bool
    {
        return match (true) {
            $name === $wanted, $wanted === 'mixed' => true,
            $name[0] !== '\\' => false,
            $wanted[0] === '\\' => \is_a(\substr($name, 1), \substr($wanted, 1), true),
            default => $wanted === 'object' || ($wanted === 'callable' && $name === '\Closure'),
        };
    }
}
