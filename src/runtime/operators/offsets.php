<?php

namespace Howdah\V3;

use Howdah\V3\Append;
use Howdah\V3\Errors;
use Howdah\V3\Places;

/**
 * Compound assignment, `++` and `--` on an element, where an object is involved.
 *
 * @strict-twin
 */
final class Offsets
{
    /**
     * `$container[k1][k2] += $operand`
     *
     * @param non-empty-list<mixed> $keys
     */
    public static function update(mixed &$container, array $keys, string $symbol, mixed $operand): mixed
    {
        try {
            $key = \array_shift($keys);
            if ($keys !== []) {
                $result = self::update(self::elementAt($container, $key), $keys, $symbol, $operand);
                self::unbind($container, $key);

                return $result;
            }
            if ($container instanceof \ArrayAccess || $container instanceof \SimpleXMLElement) {
                $key = $key === Append::Element ? null : $key;

                return $container[$key] = Arithmetic::operate($symbol, $container[$key], $operand);
            }
            if (!\is_array($container ?? []) && $container !== false) {
                // PHP refuses this, each kind of value in its own words.
                $key === Append::Element ? ($container[] += 0) : ($container[$key] += 0);
            }
            $element = &self::elementAt($container, $key);

            return $element = Arithmetic::operate($symbol, $element, $operand);
        } catch (\Error $error) {
            throw Errors::relocate($error);
        }
    }

    /**
     * `++$container[k1][k2]`, or its postfix form.
     *
     * @param non-empty-list<mixed> $keys
     */
    public static function step(mixed &$container, array $keys, string $symbol, bool $postfix = false): mixed
    {
        try {
            $key = \array_shift($keys);
            $result =
                $keys === []
                    ? self::stepElement($container, $key, $symbol, $postfix)
                    : self::step(self::elementAt($container, $key), $keys, $symbol, $postfix);
            self::unbind($container, $key);

            return $result;
        } catch (\Error $error) {
            throw Errors::relocate($error);
        }
    }

    private static function stepElement(mixed &$container, mixed $key, string $symbol, bool $postfix): mixed
    {
        if (\is_string($container) && $key !== Append::Element) {
            // PHP refuses this.
            $container[$key]++;
        }
        $element = &self::elementAt($container, $key);
        $before = $element;
        if (!\is_object($before)) {
            // PHP steps a plain value where offsetGet left it, minding a typed property, and never calls offsetSet.
            $after = $symbol === '+' ? ++$element : --$element;

            return $postfix ? $before : $after;
        }
        $after = Arithmetic::step($symbol, $before);
        if (\is_object($container)) {
            $container[$key === Append::Element ? null : $key] = $after;
        } else {
            $element = $after;
        }

        return $postfix ? $before : $after;
    }

    /** Fetches an element as PHP does for an update: one that is missing is warned of, then made. */
    private static function &elementAt(mixed &$container, mixed $key): mixed
    {
        if ($key === Append::Element) {
            return $container[];
        }
        if ($container instanceof \WeakMap && \is_object($key) && \is_object($object = $container[$key] ?? null)) {
            return $object;
        }
        $isArrayObject =
            ($container instanceof \ArrayObject || $container instanceof \ArrayIterator) &&
            (new \ReflectionMethod($container, 'offsetGet'))->isInternal() &&
            (new \ReflectionMethod($container, 'offsetExists'))->isInternal();
        $isMissing = \is_object($container)
            ? $isArrayObject && !$container->offsetExists(Places::quietKey($key))
            : !\is_array($container) || !\array_key_exists(Places::quietKey($key), $container);
        if ($isMissing) {
            // Let PHP give its own warning or error.
            \is_string($container) ? $container[$key][0]++ : $container[$key]++;
            $container[($key = Places::quietKey($key))] = null;
        }

        return $container[$key];
    }

    /**
     * A WeakMap goes on showing an element as a reference until PHP next fetches it for a write. This one writes
     * nothing.
     */
    private static function unbind(mixed $container, mixed $key): void
    {
        if ($container instanceof \WeakMap && isset($container[$key]) && !\is_object($container[$key])) {
            unset($container[$key]->nothing);
        }
    }
}
