<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** Compiled code asks a library whether an object has a property, and the library would look at the lowered class. */
final class Questions
{
    private const ACCESSOR = 'Symfony\Component\PropertyAccess\PropertyAccessor';
    private const PATH = 'Symfony\Component\PropertyAccess\PropertyPath';

    /**
     * The arguments of PHPUnit's `assertObjectHasProperty` and its like, such that its reflection finds a lowered one.
     *
     * @return array<mixed>
     */
    public static function asserted(mixed ...$arguments): array
    {
        $find = static fn(int|string ...$keys): int|string|null => \array_values(
            \array_intersect($keys, \array_keys($arguments)),
        )[0] ?? null;
        $nameKey = $find(0, 'propertyName', 'attributeName');
        $ownerKey = $find(1, 'object', 'className');
        $name = $arguments[$nameKey ?? ''] ?? null;
        $owner = $arguments[$ownerKey ?? ''] ?? null;
        $isLowered =
            \is_string($name) && (\is_object($owner) || \is_string($owner)) && \is_subclass_of($owner, HasHooks::class);
        $field = $isLowered ? (Layout::of($owner)->named[$name] ?? null)?->declaration : null;
        if ($field === null || (new \ReflectionClass($owner))->hasProperty($name)) {
            return $arguments;
        }

        return \array_replace(
            $arguments,
            \is_object($owner)
                ? [$ownerKey => (object) [$name => null]]
                : [$nameKey => $field->name, $ownerKey => $field->class],
        );
    }

    /** The object on which to call `isWritable`: any other value comes back as it is. */
    public static function accessor(mixed $receiver): mixed
    {
        return \is_object($receiver) && \is_a($receiver, self::ACCESSOR) ? new self($receiver) : $receiver;
    }

    private function __construct(private object $accessor) {}

    /**
     * Symfony takes a class with `__set` to have every property. Where that is only ours, it is asked again without.
     */
    public function isWritable(mixed $objectOrArray, mixed $propertyPath): bool
    {
        if (!$this->accessor->isWritable($objectOrArray, $propertyPath)) {
            return false;
        }
        $path = \is_string($propertyPath) ? new (self::PATH)($propertyPath) : $propertyPath;
        $last = $path->getLength() - 1;
        $owner = $objectOrArray;
        if ($last > 0) {
            $owner = $this->accessor->isReadable($owner, $path->getParent())
                ? $this->accessor->getValue($owner, $path->getParent())
                : null;
        }
        if (!($owner instanceof HasHooks) || $path->isIndex($last) || Magic::hasOwn($owner::class, 'set')) {
            return true;
        }
        $name = $path->getElement($last);
        $flags = (Scope::of(self::ACCESSOR)->read)($this->accessor, 'magicMethodsFlags');

        return (Layout::of($owner)->named[$name] ?? null)?->visibility === 'public' ||
            (new (self::ACCESSOR)($flags & ~$this->accessor::MAGIC_SET))->isWritable($owner, $name);
    }
}
