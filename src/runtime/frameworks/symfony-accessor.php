<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** Stands in for Symfony's PropertyAccessor while compiled code asks it whether a property is writable. */
final class SymfonyAccessor
{
    private const ACCESSOR = 'Symfony\Component\PropertyAccess\PropertyAccessor';
    private const PATH = 'Symfony\Component\PropertyAccess\PropertyPath';

    /** The object on which to call `isWritable`: any other value comes back as it is. */
    public static function of(mixed $receiver): mixed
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
