<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\VisibleProperties', false)) {
    return;
}

/** The properties of one class that one scope sees, with what it takes to list their values quickly. */
final class VisibleProperties
{
    /** @var array<string, array<string, self>> By class and scope. */
    private static array $known = [];
    /** @var array<string, self|false> For a class that looks the same from every scope. */
    public static array $public = [];

    /** @var list<Property> */
    private array $properties;
    /** Whether they are those that any code sees. */
    public readonly bool $isPublic;
    /** @var array<string, string|Property> By name: the key of the field, or the property if it has a get hook. */
    private array $sources = [];
    /** @var array<string, string> The methods of the get hooks that may be called directly. */
    private array $getters = [];
    /** @var array<string, true> The hooked ones, which are listed as null while they have no value. */
    private array $blanks = [];
    /** @var array<string, true> The keys of all declared fields. */
    private array $declared = [];

    public static function of(object $object, ?string $scope): self
    {
        return self::$known[$object::class][$scope ?? ''] ??= new self(Layout::of($object), $scope);
    }

    /** Finding the caller's scope is slow, so it is done only where it matters. */
    public static function forCaller(object $object): self
    {
        $public = self::$public[$object::class] ??= self::ifAllPublic($object);

        return $public ?: self::of($object, self::callerScope());
    }

    /** Caller::scope(), with a quick answer for the usual case: a function that has called one of Members' itself. */
    private static function callerScope(): ?string
    {
        $frames = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 4);
        $scope = $frames[3]['class'] ?? null;
        $isIncluded = $scope === null && \preg_match('/^(?:include|require|eval)/', $frames[3]['function'] ?? '');

        return isset($frames[2]['file']) && !$isIncluded && !\str_starts_with($scope ?? '', __NAMESPACE__)
            ? $scope
            : Caller::scope();
    }

    private static function ifAllPublic(object $object): self|false
    {
        $listed = self::of($object, null);

        return \count($listed->properties) === \count(Layout::of($object)->properties) ? $listed : false;
    }

    private function __construct(Layout $layout, ?string $scope)
    {
        $this->properties = $layout->visibleFrom($scope);
        $this->isPublic = $this->properties === $layout->visibleFrom(null);
        foreach ($this->properties as $property) {
            if ($property->getter !== null) {
                $this->sources[$property->name] = $property;
                $this->getters += $layout->isDirect($property) ? [$property->name => $property->getMethod] : [];
            } elseif ($property->storage !== null) {
                $this->sources[$property->name] = Property::keyOf($property->storage);
                $this->blanks += $property->isHooked ? [$property->name => true] : [];
            }
        }
        foreach ($layout->properties as $property) {
            foreach (\array_filter([$property->storage, ...$property->spares]) as $field) {
                $this->declared[Property::keyOf($field)] = true;
            }
        }
        // A dynamic property cannot stand beside a visible one of its name.
        $this->declared += \array_fill_keys(\array_column($this->properties, 'name'), true);
    }

    /** @return array<mixed> */
    public function values(object $object): array
    {
        $values = [];
        $fields = null;
        foreach ($this->sources as $name => $source) {
            if ($source instanceof Property) {
                // The hook may change a field, which this list must not hold on to meanwhile.
                $fields = null;
                $values[$name] = isset($this->getters[$name])
                    ? $object->{$this->getters[$name]}()
                    : $source->read($object);
            } elseif (\array_key_exists($source, $fields ??= Layout::fields($object))) {
                $values[$name] = $fields[$source];
            } elseif (isset($this->blanks[$name])) {
                $values[$name] = null;
            }
        }

        return $values + \array_diff_key($fields ?? Layout::fields($object), $this->declared);
    }

    /**
     * For a loop, which reads each value only when it comes to it and passes over a property that has none.
     * The object is not Traversable, so a cast gives its fields.
     *
     * @return \Generator<string, mixed>
     */
    public function each(object $object): \Generator
    {
        foreach ($this->sources as $name => $source) {
            if (!\is_string($source)) {
                yield $name => isset($this->getters[$name])
                    ? $object->{$this->getters[$name]}()
                    : $source->read($object);
            } elseif (
                ($value = ((array) $object)[$source] ?? null) !== null ||
                \array_key_exists($source, (array) $object)
            ) {
                // No list is kept, which would make the loop's own writes copy an array or a string.
                yield $name => $value;
            }
        }
        if (isset($this->declared[\array_key_last((array) $object) ?? ''])) {
            return;
        }
        foreach (\array_diff_key((array) $object, $this->declared) as $name => $value) {
            yield (string) $name => $value;
        }
    }
}
