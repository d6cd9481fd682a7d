<?php

namespace Howdah\V3;

use Howdah\Hooked;

if (\class_exists('Howdah\V3\Layout', false)
    && \class_exists('Howdah\V3\Activation', false)) {
    return;
}

/** The properties that a lowered class would have on PHP 8.4, read from its fields. */
final class Layout
{
    /** @var array<string, self> */
    private static array $known = [];

    /** @var list<Property> In the order of `foreach`. */
    public array $properties = [];
    /** @var list<Property> Those with a value, in the order of casts and `serialize`. */
    public array $stored = [];
    /** @var array<string, Property> Those that are the class's own or that it inherits. */
    public array $named = [];
    /** @var array<string, array<string, Property>> The private ones of ancestors, by name and then by class. */
    public array $hidden = [];
    /** @var list<Property> Those with fields to clear before the magic methods can work. */
    public array $shadowed = [];
    public bool $hasHooks = false;
    /** Whether the class has generated magic methods. One whose lowered properties are all open has none. */
    public bool $hasMagic = false;
    public bool $isLazy = false;
    /** @var array<string, string> The class that first names a property, if only as an abstract one. */
    private array $promisedBy = [];

    public static function of(object|string $class): self
    {
        $name = \is_object($class) ? $class::class : $class;

        return self::$known[$name] ??= new self(new \ReflectionClass($name));
    }

    /**
     * The real fields. A cast leaves the object as it is, while get_mangled_object_vars() changes how it compares.
     *
     * @return array<mixed>
     */
    public static function fields(object $object): array
    {
        return $object instanceof \ArrayObject || $object instanceof \ArrayIterator
            ? \get_mangled_object_vars($object)
            : (array) $object;
    }

    /** Whether it is a lazy subclass that Doctrine, ProxyManager or Symfony has made. */
    public static function isLazy(string $class): bool
    {
        return \is_a($class, 'Doctrine\Persistence\Proxy', true) ||
            \is_a($class, 'ProxyManager\Proxy\ProxyInterface', true) ||
            \method_exists($class, 'initializeLazyObject');
    }

    /** The name that the field's property has in the source. */
    public static function nameOf(\ReflectionProperty $field): string
    {
        return $field->getAttributes(Hooked::class)
            ? self::particularsOf($field)['name'] ?? \preg_replace('/^__(?:hooked|virtual)_/', '', $field->name)
            : $field->name;
    }

    /** @return array{name?: string, open?: true, get?: string, set?: string} */
    private static function particularsOf(\ReflectionProperty $field): array
    {
        return ($field->getAttributes(Lowered::class)[0] ?? null)?->getArguments() ?? [];
    }

    private function __construct(\ReflectionClass $class)
    {
        $lineage = [];
        for ($level = $class; $level; $level = $level->getParentClass()) {
            \array_unshift($lineage, $level);
        }
        foreach ($lineage as $level) {
            foreach ($this->named as $name => $property) {
                if ($property->visibility === 'private') {
                    $this->hidden[$name][$property->declaration->class] = $property;
                    unset($this->named[$name], $this->promisedBy[$name]);
                }
            }
            $this->declareAll($level);
        }
        $this->properties = $this->hasHooks ? \array_values(\array_filter($this->properties)) : $this->stored;
        $this->shadowed = \array_values(
            \array_filter($this->properties, static fn(Property $property): bool => $property->spares !== []),
        );
        $this->noteGeneratedSubclass($class);
    }

    /**
     * Libraries make subclasses that override every public method: a proxy to hand the call on, a double to drop it.
     */
    private function noteGeneratedSubclass(\ReflectionClass $class): void
    {
        $this->isLazy = self::isLazy($class->name);
        $overrides = static fn(?string $owner, string $method): bool => $owner !== null &&
            $owner !== $class->name &&
            $class->hasMethod($method) &&
            $class->getMethod($method)->class !== $owner;
        foreach ($this->properties as $property) {
            $property->isLazy = $this->isLazy;
            $property->isDoubled =
                !$this->isLazy &&
                ($overrides($property->getter, $property->getMethod) ||
                    $overrides($property->setter, $property->setMethod));
        }
    }

    private function declareAll(\ReflectionClass $class): void
    {
        foreach ($class->hasConstant('__PROPERTY_ORDER') ? $class->getConstant('__PROPERTY_ORDER') : [] as $name) {
            // Holds a place for the property, which a subclass may be the first to give a field.
            $this->properties += isset($this->named[$name]) || isset($this->hidden[$name]) ? [] : [$name => null];
            $this->promisedBy[$name] ??= $class->name;
        }
        foreach ($class->getProperties() as $field) {
            $hooked = ($field->getAttributes(Hooked::class)[0] ?? null)?->newInstance();
            if ($field->class === $class->name && ($hooked || !$field->isStatic())) {
                $this->declare($field, $hooked);
            }
        }
    }

    private function declare(\ReflectionProperty $field, ?Hooked $hooked): void
    {
        $name = self::nameOf($field);
        $property = $this->named[$name] ?? null;
        if ($property === null) {
            $this->named[$name] = $property = new Property();
            isset($this->properties[$name])
                ? ($this->properties[] = $property)
                : ($this->properties[$name] = $property);
            $property->name = $name;
            $property->root = $this->promisedBy[$name] ?? $field->class;
            $property->getMethod = "__get_$name";
            $property->setMethod = "__set_$name";
        }
        $particulars = $hooked ? self::particularsOf($field) : [];
        $property->isOpen = isset($particulars['open']);
        $property->getMethod = $particulars['get'] ?? $property->getMethod;
        $property->setMethod = $particulars['set'] ?? $property->setMethod;
        $isBackingField =
            $hooked !== null && ($name !== $field->name || $hooked->get || $hooked->set || $property->isHooked);
        $wasStored = $property->storage !== null;
        $this->store($property, $field, $isBackingField, $hooked?->backed ?? true);
        if (!$wasStored && $property->storage !== null) {
            $this->stored[] = $property;
        }
        $property->declaration = $field;
        $property->visibility = $hooked->visibility ?? Property::visibilityOf($field);
        $property->write = $hooked->write ?? $property->visibility;
        $property->isFinal = $hooked?->final || $hooked?->write === 'private';
        $property->isLowered = $property->isHooked || $hooked !== null;
        $property->getter = $hooked?->get ? $field->class : $property->getter;
        $property->setter = $hooked?->set ? $field->class : $property->setter;
        $property->getsReference =
            $property->getter !== null &&
            (new \ReflectionMethod($property->getter, $property->getMethod))->returnsReference();
        $this->hasHooks = $this->hasHooks || $property->isHooked;
        $this->hasMagic = $this->hasMagic || ($property->isLowered && !$property->isOpen);
    }

    /** The value stays in the first backing field, unless a later one takes over its slot. */
    private function store(Property $property, \ReflectionProperty $field, bool $isBackingField, bool $isBacked): void
    {
        $current = $property->storage;
        $wasHooked = $property->isHooked;
        $property->isHooked = $wasHooked || $isBackingField;
        if ($field->isStatic() || ($current === null && !$isBacked)) {
            $property->spares = $field->isStatic() ? $property->spares : [...$property->spares, $field];

            return;
        }
        $takesOver =
            $current === null
                ? $isBackingField || !$wasHooked
                : !$wasHooked || ($current->name === $field->name && !$current->isPrivate());
        $spare = $takesOver ? $current : $field;
        if ($spare !== null && ($spare->name !== $field->name || !$takesOver)) {
            $property->spares[] = $spare;
        }
        $property->storage = $takesOver ? $field : $current;
    }

    /** The property's name for that of a backing field, now or in an earlier build. Any other name stays as it is. */
    public function declaredName(string $field): string
    {
        $name =
            isset($this->named[$field]) || isset($this->hidden[$field])
                ? $field
                : \preg_replace('/^__hooked\d*_/', '', $field);

        return isset($this->named[$name]) || isset($this->hidden[$name]) ? $name : $field;
    }

    /** The property that a name means to the calling code, whether or not that may see it. */
    public function find(string $name): ?Property
    {
        return (isset($this->hidden[$name]) ? $this->hidden[$name][Caller::scope() ?? ''] ?? null : null) ??
            ($this->named[$name] ?? null);
    }

    /** The property, if it is lowered and the calling code may see it. */
    public function findLowered(string $name): ?Property
    {
        $property = $this->find($name);

        return $property?->isLowered &&
            ($property->visibility === 'public' || $property->allows($property->visibility, Caller::scope()))
            ? $property
            : null;
    }

    /** Whether every caller means this property by its name, and its methods are its hooks. */
    public function isDirect(Property $property): bool
    {
        return $property->visibility === 'public' &&
            !isset($this->hidden[$property->name]) &&
            !$property->isDoubled &&
            !$property->isLazy &&
            self::isCallable($property->getter, $property->getMethod) &&
            self::isCallable($property->setter, $property->setMethod);
    }

    /** A subclass may make a property public and inherit a hook that is not. */
    private static function isCallable(?string $class, string $method): bool
    {
        return $class === null || (new \ReflectionMethod($class, $method))->isPublic();
    }

    /** @return list<Property> */
    public function visibleFrom(?string $scope): array
    {
        $isVisible = fn(Property $property): bool => $property->allows($property->visibility, $scope) &&
            ($this->hidden[$property->name][$scope ?? ''] ?? ($this->named[$property->name] ?? null)) === $property;

        return \array_values(\array_filter($this->properties, $isVisible));
    }
}

final class Activation
{
    /**
     * Readies a new object in which a hooked property also has an ancestor's real one. PHP calls the magic methods
     * for a declared property only once it has been unset.
     */
    public static function activate(object $object): void
    {
        static $done = new \WeakMap();
        $shadowed = Layout::of($object)->shadowed;
        if ($shadowed === [] || isset($done[$object])) {
            return;
        }
        $done[$object] = true;
        foreach ($shadowed as $property) {
            $fields = Layout::fields($object);
            $nearest = $property->declaration;
            // The nearest declaration gives the default, even where an ancestor's field keeps the value.
            if ($property->storage !== null && $nearest !== $property->storage && !$nearest->isStatic()) {
                \array_key_exists(Property::keyOf($nearest), $fields)
                    ? $property->writeRaw($object, $fields[Property::keyOf($nearest)], false)
                    : (Scope::of($property->storage->class)->unset)($object, $property->storage->name);
            }
            foreach ($property->spares as $spare) {
                $scope = Scope::of($spare->isPublic() || $spare->isPrivate() ? $spare->class : $object::class);
                Magic::bypass(static fn(): mixed => ($scope->unset)($object, $spare->name));
            }
        }
    }
}
