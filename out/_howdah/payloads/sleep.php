<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Sleep', false)) {
    return;
}

/** What `__sleep` would name on PHP 8.4. Eloquent's lists the fields that it sees, and it sees no lowered one. */
final class Sleep
{
    private const LISTS =
        '/\b(?:get_object_vars|get_class_vars|getProperties)\b' .
        '|\(array\)\s*\$this\b|\bforeach\s*\(\s*\$this\s+as\b/';
    private const COMMENT = '~([\'"])(?:\\\\.|(?!\1).)*+\1(*SKIP)(*FAIL)|/\*(?s:.*?)\*/|(?://|#(?!\[)).*~';

    /** @var array<string, string> */
    private static array $sources = [];

    /** @return array<mixed> */
    public static function namesOf(object $object): array
    {
        $layout = Layout::of($object);
        $returned = (new \ReflectionMethod($object, '__sleep'))->invoke($object);
        $names = \array_map(
            static fn(mixed $name): mixed => \is_string($name) ? self::declared($layout, $name) : $name,
            $returned,
        );
        $source = self::$sources[$object::class] ??= self::uncompiledSource($object::class);
        if (!\preg_match(self::LISTS, $source)) {
            return $names;
        }
        $lowered = \array_filter(
            $layout->named,
            static fn(Property $property): bool => $property->isLowered &&
                !$property->isOpen &&
                $property->storage !== null,
        );
        $private = \array_filter($lowered, static fn(Property $property): bool => $property->storage->isPrivate());
        // A listing that has one private field has seen them all, and has chosen.
        $unseen = \array_intersect($names, \array_keys($private)) ? [] : $private;
        foreach ($lowered as $name => $property) {
            // `array_diff($names, ['connection'])` cannot have left out a field that goes by another name.
            if (\preg_match("/['\"]{$name}['\"]/", $source)) {
                $names = \in_array($name, $returned, true) ? $names : \array_diff($names, [$name]);
            } elseif (
                isset($unseen[$name]) &&
                $property->visibility !== 'private' &&
                $property->isInitialized($object)
            ) {
                $names[] = $name;
            }
        }
        $order = \array_column($layout->stored, 'name');

        return [...\array_unique(\array_intersect($order, $names)), ...\array_diff($names, $order)];
    }

    /** A cast gives the key of a field, and any other listing its name. */
    private static function declared(Layout $layout, string $name): string
    {
        $field = \preg_replace('/^\0.+\0/s', '', $name);
        $property = $layout->named[$layout->declaredName($field)] ?? null;

        return $property?->isLowered && $property->storage?->name === $field ? $property->name : $name;
    }

    /**
     * The text of the class's `__sleep` and of those that it calls in its ancestors. A compiled listing misses nothing.
     */
    private static function uncompiledSource(string $class): string
    {
        $method = new \ReflectionMethod($class, '__sleep');
        $file = (string) $method->getFileName();
        $lines = \is_file($file) && \is_readable($file) ? \file($file) : [];
        $lines = \array_slice($lines, $method->getStartLine() - 1, $method->getEndLine() - $method->getStartLine() + 1);
        $source = (string) \preg_replace(self::COMMENT, '', \implode($lines));
        $parent = \get_parent_class($method->class);
        $callsParent =
            $parent &&
            \method_exists($parent, '__sleep') &&
            ($source === '' || \stripos($source, 'parent::__sleep') !== false);

        return (\str_contains($source, __NAMESPACE__) && !$callsParent ? '' : $source) .
            ($callsParent ? self::uncompiledSource($parent) : '');
    }
}
