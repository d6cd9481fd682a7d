<?php

namespace Howdah\V3;

use Howdah\V3\Comparison;
use Howdah\V3\OverloadComparator;
use PHPUnit\Framework\Constraint;
use SebastianBergmann\Comparator\Factory;

/** Has PHPUnit's loose assertions honour overloads. It waits for PHPUnit's classes, so it serves any test runner. */
final class Assertions
{
    /** These constraints ask no comparator. Each is loaded from PHPUnit's own file, with its one operator replaced. */
    private const CONSTRAINTS = [
        Constraint\GreaterThan::class => ['Cardinality/GreaterThan', '$this->value < $other', 'less'],
        Constraint\LessThan::class => ['Cardinality/LessThan', '$this->value > $other', 'greater'],
        Constraint\TraversableContainsEqual::class => [
            'Traversable/TraversableContainsEqual',
            '$this->value() == $element',
            'equal',
        ],
    ];

    private static bool $isLoadingFactory = false;

    public static function register(): void
    {
        // The archive has loaded all of its classes by now. In a test's own process, any output would fail the test.
        if (\defined('__PHPUNIT_PHAR__') && !\function_exists('__phpunit_run_isolated_test')) {
            \file_put_contents('php://stderr', "howdah: Assertions ignore overloads under phpunit.phar\n");
        }
        if (\class_exists(Factory::class, false)) {
            Factory::getInstance()->register(new OverloadComparator());
        }
        \spl_autoload_register([self::class, 'load'], prepend: true);
    }

    public static function load(string $class): void
    {
        if (isset(self::CONSTRAINTS[$class])) {
            self::loadConstraint(...self::CONSTRAINTS[$class]);
        } elseif ($class === Factory::class && !self::$isLoadingFactory) {
            self::$isLoadingFactory = true;
            \spl_autoload_call($class);
            self::$isLoadingFactory = false;
            if (\class_exists($class, false)) {
                Factory::getInstance()->register(new OverloadComparator());
            }
        }
    }

    private static function loadConstraint(string $name, string $operation, string $method): void
    {
        if (!\class_exists(Constraint\Constraint::class)) {
            return;
        }
        $file = \dirname((string) (new \ReflectionClass(Constraint\Constraint::class))->getFileName()) . "/$name.php";
        $source = \is_file($file) ? (string) \file_get_contents($file) : '';
        if (\str_contains($source, $operation)) {
            $helper = $method === 'equal' ? self::class : Comparison::class;
            $call = "\\$helper::$method(" . \preg_replace('/ \S+ /', ', ', $operation) . ')';
            eval(\substr(\str_replace($operation, $call, $source), \strlen('<?php')));
        }
    }

    /** As `==`. But where an overload does not take the other value's type, a test is told that the two differ. */
    public static function equal(mixed $expected, mixed $actual): bool
    {
        try {
            return Comparison::equal($expected, $actual);
        } catch (\TypeError $error) {
            $isRefusal = \str_contains($error->getMessage(), '(): Argument #1 ');
            if ($isRefusal && \get_debug_type($expected) !== \get_debug_type($actual)) {
                return false;
            }
            throw $error;
        }
    }
}
