<?php

namespace Howdah\V3;

use Howdah\V3\Assertions;
use Howdah\V3\Structure;
use Mockery\LegacyMockInterface;
use PHPUnit\Framework\MockObject\Stub;
use SebastianBergmann\Comparator\Comparator;
use SebastianBergmann\Comparator\ComparisonFailure;
use SebastianBergmann\Comparator\Factory;
use SebastianBergmann\Exporter\Exporter;

// Preloading comes here on a host without PHPUnit too.
if (!\class_exists(Comparator::class)) {
    return;
}

/** PHPUnit asks it about every pair of values, also within arrays and objects. The signatures suit PHPUnit 9 to 12. */
final class OverloadComparator extends Comparator
{
    private bool $standsBack = false;

    public function accepts(mixed $expected, mixed $actual): bool
    {
        return !$this->standsBack &&
            (Structure::overloads($expected, true) || Structure::overloads($actual, true)) &&
            !self::isDouble($expected) &&
            !self::isDouble($actual);
    }

    /** Its overloads are stubs. */
    private static function isDouble(mixed $value): bool
    {
        return $value instanceof Stub || $value instanceof LegacyMockInterface;
    }

    /** @param array<mixed> $processed The pairs of objects that PHPUnit has entered. */
    public function assertEquals(
        mixed $expected,
        mixed $actual,
        mixed $delta = 0.0,
        mixed $canonicalize = false,
        mixed $ignoreCase = false,
        array &$processed = [],
    ): void {
        if (Assertions::equal($expected, $actual)) {
            return;
        }
        // An overload knows no tolerance, so such an assertion is PHPUnit's to decide.
        if ($delta > 0 || $canonicalize || $ignoreCase) {
            $this->standsBack = true;
            $comparator = Factory::getInstance()->getComparatorFor($expected, $actual);
            $this->standsBack = false;
            $comparator->assertEquals($expected, $actual, $delta, $canonicalize, $ignoreCase, $processed);

            return;
        }
        $exporter = new Exporter();

        throw new ComparisonFailure(
            $expected,
            $actual,
            $exporter->export($expected),
            $exporter->export($actual),
            message: 'Failed asserting that two values are equal by their overloaded operator.',
        );
    }
}
