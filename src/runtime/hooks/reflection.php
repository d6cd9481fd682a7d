<?php

namespace Howdah\V2;

use Howdah\HasHooks;
use Howdah\Hooked;
use PropertyHookType;

/** A ReflectionProperty that answers as PHP 8.4's does. For a lowered property it stands on the field. */
final class PropertyReflection extends \ReflectionProperty
{
    private const VISIBILITIES = ['public' => self::IS_PUBLIC, 'protected' => self::IS_PROTECTED, 'private' => self::IS_PRIVATE];
    /** PHP 8.4's IS_VIRTUAL, IS_FINAL, IS_PROTECTED_SET and IS_PRIVATE_SET. */
    private const FLAGS = ['virtual' => 512, 'final' => 32, 'protected' => 2048, 'private' => 4096];

    public function __construct(private Property $property)
    {
        parent::__construct($property->declaration->class, $property->declaration->name);
        // The name is read-only to an assignment, but not to a reference.
        $name = &$this->name;
        $name = $property->name;
    }

    /** A subclass may have hooked the property anew. */
    private function in(?object $object): Property
    {
        if (!$object instanceof $this->class) {
            throw Errors::relocate(new \TypeError('Given object is not an instance of the class this property was declared in'));
        }
        $layout = Layout::of($object);

        return $layout->hidden[$this->name][$this->class] ?? $layout->named[$this->name];
    }

    public function getName(): string
    {
        return $this->property->name;
    }

    public function getValue(?object $object = null): mixed
    {
        return $this->in($object)->read($object);
    }

    public function setValue(mixed $objectOrValue = null, mixed $value = null): void
    {
        $this->in($objectOrValue)->assign($objectOrValue, $value, false);
    }

    public function getRawValue(object $object): mixed
    {
        $property = $this->in($object);

        return $property->getter === null ? $property->read($object) : $property->readRaw($object);
    }

    public function setRawValue(object $object, mixed $value): void
    {
        $property = $this->in($object);
        $property->setter === null ? $property->assign($object, $value, false) : $property->writeRaw($object, $value, false);
    }

    public function isInitialized(?object $object = null): bool
    {
        return $this->in($object)->storage === null || $this->in($object)->isListed($object);
    }

    public function getModifiers(): int
    {
        $property = $this->property;

        return self::VISIBILITIES[$property->visibility] | (parent::isReadOnly() ? self::IS_READONLY : 0)
            | ($this->isVirtual() ? self::FLAGS['virtual'] : 0) | ($property->isFinal ? self::FLAGS['final'] : 0)
            | ($property->write === $property->visibility ? 0 : self::FLAGS[$property->write]);
    }

    public function isPublic(): bool
    {
        return $this->property->visibility === 'public';
    }

    public function isProtected(): bool
    {
        return $this->property->visibility === 'protected';
    }

    public function isPrivate(): bool
    {
        return $this->property->visibility === 'private';
    }

    public function isProtectedSet(): bool
    {
        return ($this->getModifiers() & self::FLAGS['protected']) !== 0;
    }

    public function isPrivateSet(): bool
    {
        return ($this->getModifiers() & self::FLAGS['private']) !== 0;
    }

    public function isStatic(): bool
    {
        return false;
    }

    public function isFinal(): bool
    {
        return $this->property->isFinal;
    }

    public function isVirtual(): bool
    {
        return $this->property->storage === null;
    }

    public function hasDefaultValue(): bool
    {
        return !$this->isVirtual() && parent::hasDefaultValue();
    }

    /** @return list<\ReflectionAttribute<object>> */
    public function getAttributes(?string $name = null, int $flags = 0): array
    {
        $isUsers = static fn (\ReflectionAttribute $attribute): bool => $attribute->getName() !== Hooked::class;

        return \array_values(\array_filter(parent::getAttributes($name, $flags), $isUsers));
    }

    public function hasHooks(): bool
    {
        return $this->property->isHooked;
    }

    /** @return array<string, \ReflectionMethod> */
    public function getHooks(): array
    {
        return \array_filter(['get' => $this->getHook(PropertyHookType::Get), 'set' => $this->getHook(PropertyHookType::Set)]);
    }

    public function hasHook(PropertyHookType $type): bool
    {
        return $this->getHook($type) !== null;
    }

    public function getHook(PropertyHookType $type): ?\ReflectionMethod
    {
        $class = $type === PropertyHookType::Get ? $this->property->getter : $this->property->setter;

        return $class === null ? null : new HookReflection($class, $this->name, $type->value);
    }

    public function getSettableType(): ?\ReflectionType
    {
        $isReadOnly = $this->isVirtual() && $this->property->setter === null;

        return $isReadOnly ? (new \ReflectionMethod(Errors::class, 'raise'))->getReturnType() : $this->property->settableType();
    }
}

/** The method of a hook, under the name that PHP 8.4 gives it. */
final class HookReflection extends \ReflectionMethod
{
    public function __construct(string $class, string $property, string $hook)
    {
        parent::__construct($class, "__{$hook}_$property");
        $name = &$this->name;
        $name = "\$$property::$hook";
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function getShortName(): string
    {
        return $this->name;
    }
}

/** What ReflectionProperty answers for a property that no declaration makes: a static or a dynamic one. */
final class UnhookedReflection
{
    public function __construct(private \ReflectionProperty $subject)
    {
    }

    /** @param list<mixed> $arguments */
    public function __call(string $method, array $arguments): mixed
    {
        return match (\strtolower($method)) {
            'gethooks' => [],
            'gethook' => null,
            'getsettabletype' => $this->subject->getType(),
            'getrawvalue' => $this->subject->getValue(...$arguments),
            'setrawvalue' => $this->subject->setValue(...$arguments),
            default => false,
        };
    }
}

/** The methods of ReflectionClass that would show fields in place of properties. */
final class ClassReflection
{
    public function __construct(private \ReflectionClass $subject)
    {
    }

    public function hasProperty(string $name): bool
    {
        return isset(Layout::of($this->subject->name)->named[$name]) || ($this->subject->hasProperty($name) && !\preg_match('/^__(?:hooked|virtual)_/', $name));
    }

    public function getProperty(string $name): \ReflectionProperty
    {
        return Reflectors::lowered($this->subject->name, $name) ?? Property::run($this->subject->getProperty(...), $name);
    }

    /** @return list<\ReflectionProperty> */
    public function getProperties(?int $filter = null): array
    {
        $properties = [];
        foreach ($this->subject->getProperties() as $field) {
            $name = Layout::nameOf($field);
            $properties[$name] ??= Reflectors::lowered($this->subject->name, $name) ?? $field;
        }
        // Reflection leaves out an ancestor's private field, which may stand for a property that is inherited.
        foreach (Layout::of($this->subject->name)->named as $name => $property) {
            $properties[$name] ??= new PropertyReflection($property);
        }
        $depths = \array_flip([$this->subject->name, ...\array_values(\class_parents($this->subject->name))]);
        $rank = static fn (\ReflectionProperty $property): array => [
            $depths[$property->class],
            \array_search($property->name, \array_map(Layout::nameOf(...), $property->getDeclaringClass()->getProperties()), true),
        ];
        \usort($properties, static fn (\ReflectionProperty $a, \ReflectionProperty $b): int => $rank($a) <=> $rank($b));

        return \array_values(\array_filter($properties, static fn (\ReflectionProperty $property): bool => $filter === null || ($property->getModifiers() & $filter) !== 0));
    }

    public function newInstanceWithoutConstructor(): object
    {
        Activation::activate($object = $this->subject->newInstanceWithoutConstructor());

        return $object;
    }
}

final class Reflectors
{
    public static function isLoweredClass(object|string $class): bool
    {
        return \is_subclass_of($class, HasHooks::class) || (\is_string($class) && \trait_exists($class, false));
    }

    public static function lowered(object|string $class, string $name): ?PropertyReflection
    {
        $property = self::isLoweredClass($class) ? Layout::of($class)->named[$name] ?? null : null;

        return $property?->isLowered ? new PropertyReflection($property) : null;
    }

    /** `new ReflectionProperty(...)` */
    public static function reflectProperty(mixed $class, mixed $property): \ReflectionProperty
    {
        try {
            return ((\is_object($class) || \is_string($class)) && \is_string($property) ? self::lowered($class, $property) : null) ?? new \ReflectionProperty($class, $property);
        } catch (\Throwable $error) {
            throw Errors::relocate($error);
        }
    }

    /** The object on which to call `$method`: any other value comes back as it is. */
    public static function withHooks(mixed $receiver, string $method): mixed
    {
        if ($receiver instanceof \ReflectionClass) {
            $isAdapted = \method_exists(ClassReflection::class, $method) && (new \ReflectionMethod($receiver, $method))->isInternal();

            return $isAdapted && self::isLoweredClass($receiver->name) ? new ClassReflection($receiver) : $receiver;
        }
        if (!$receiver instanceof \ReflectionProperty || \method_exists($receiver, $method) || !\method_exists(PropertyReflection::class, $method)) {
            return $receiver;
        }
        $property = Layout::of($receiver->class)->named[Layout::nameOf($receiver)] ?? null;

        return $property ? new PropertyReflection($property) : new UnhookedReflection($receiver);
    }
}
