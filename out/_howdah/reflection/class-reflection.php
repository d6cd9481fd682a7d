<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\ClassReflection', false)) {
    return;
}

/** The methods of ReflectionClass that would show the lowered class in place of the source's. */
final class ClassReflection
{
    /** PHP 8.2's constant. */
    private const IS_READONLY = 65536;

    /** @param \ReflectionClass<object> $subject */
    public function __construct(private \ReflectionClass $subject) {}

    /** PHP's own answer, even if the subject's class overrides the method. */
    private function native(string $method, mixed ...$arguments): mixed
    {
        try {
            return (new \ReflectionMethod(\ReflectionClass::class, $method))->getClosure($this->subject)(...$arguments);
        } catch (\Throwable $error) {
            throw Errors::relocate($error);
        }
    }

    /** @return array<string, \ReflectionProperty> Those of a ReflectionObject's object. */
    private function dynamicProperties(): array
    {
        return \array_column(
            \array_filter(
                $this->native('getProperties'),
                static fn(\ReflectionProperty $field): bool => !$field->isDefault(),
            ),
            null,
            'name',
        );
    }

    public function hasProperty(string $name): bool
    {
        return isset(Declaration::allOf($this->subject->name)[$name]) || isset($this->dynamicProperties()[$name]);
    }

    public function getProperty(string $name): \ReflectionProperty
    {
        $qualified = \explode('::', $name, 2);
        if (isset($qualified[1]) && !\is_a($this->subject->name, $qualified[0], true)) {
            return $this->native('getProperty', $name);
        }

        return $this->dynamicProperties()[$name] ??
            Reflectors::reflectProperty(...isset($qualified[1]) ? $qualified : [$this->subject->name, $name]);
    }

    /** @return list<\ReflectionProperty> */
    public function getProperties(?int $filter = null): array
    {
        $properties = [];
        foreach (Declaration::allOf($this->subject->name) as $name => $declaration) {
            if (($declaration->modifiers & ($filter ?? -1)) !== 0) {
                $properties[] = Reflectors::reflectProperty($this->subject->name, $name);
            }
        }

        return ($filter ?? -1) & \ReflectionProperty::IS_PUBLIC
            ? [...$properties, ...\array_values($this->dynamicProperties())]
            : $properties;
    }

    /** @return array<string, mixed> */
    public function getDefaultProperties(): array
    {
        return (new Defaults(new \ReflectionClass($this->subject->name)))->getDefaultProperties();
    }

    /** @return array<string, mixed> */
    public function getStaticProperties(): array
    {
        return (new Defaults(new \ReflectionClass($this->subject->name)))->staticsOf(
            $this->native('getStaticProperties'),
        );
    }

    public function newInstanceWithoutConstructor(): object
    {
        Activation::activate($object = $this->native('newInstanceWithoutConstructor'));

        return $object;
    }

    public function isReadOnly(): bool
    {
        return Records::of($this->subject->name)->isReadOnly ||
            (\PHP_VERSION_ID >= 80200 && $this->native('isReadOnly'));
    }

    public function isAbstract(): bool
    {
        $isAbstract = static fn(Declaration $declaration): bool => $declaration->abstract !== null;

        return $this->native('isAbstract') ||
            \array_filter(Declaration::allOf($this->subject->name), $isAbstract) !== [];
    }

    public function getModifiers(): int
    {
        return $this->native('getModifiers') | ($this->isReadOnly() ? self::IS_READONLY : 0);
    }

    /** @return list<\ReflectionAttribute<object>> */
    public function getAttributes(?string $name = null, int $flags = 0): array
    {
        return Records::without($this->native('getAttributes', $name, $flags));
    }

    /** @return array<string, mixed> */
    public function getConstants(?int $filter = null): array
    {
        return \array_diff_key($this->native('getConstants', $filter), ['__PROPERTY_ORDER' => true]);
    }

    /** @return list<\ReflectionClassConstant> */
    public function getReflectionConstants(?int $filter = null): array
    {
        $isUsers = static fn(\ReflectionClassConstant $constant): bool => $constant->name !== '__PROPERTY_ORDER';

        return \array_values(\array_filter($this->native('getReflectionConstants', $filter), $isUsers));
    }

    /** @return array<string, \ReflectionClass<object>> */
    public function getInterfaces(): array
    {
        return \array_filter($this->native('getInterfaces'), $this->isFromSource(...));
    }

    /** @return list<string> */
    public function getInterfaceNames(): array
    {
        return \array_keys($this->getInterfaces());
    }

    /** @param \ReflectionClass<object>|string $interface */
    public function implementsInterface(\ReflectionClass|string $interface): bool
    {
        return $this->native('implementsInterface', $interface) &&
            $this->isFromSource(\is_string($interface) ? new \ReflectionClass($interface) : $interface);
    }

    /** @return array<string, \ReflectionClass<object>> */
    public function getTraits(): array
    {
        return \array_filter($this->native('getTraits'), $this->isFromSource(...));
    }

    /** @return list<string> */
    public function getTraitNames(): array
    {
        return \array_keys($this->getTraits());
    }

    /** @param \ReflectionClass<object> $type An interface or a trait of the subject. */
    private function isFromSource(\ReflectionClass $type): bool
    {
        return !Additions::hasType($this->subject->name, $type->name);
    }

    /** @return list<\ReflectionMethod> */
    public function getMethods(?int $filter = null): array
    {
        $isFromSource = static fn(\ReflectionMethod $method): bool => !Additions::hasMethod($method);

        return \array_values(\array_filter($this->native('getMethods', $filter), $isFromSource));
    }

    public function hasMethod(string $name): bool
    {
        return $this->native('hasMethod', $name) && !Additions::hasMethod($this->native('getMethod', $name));
    }
}
