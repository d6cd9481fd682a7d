<?php

namespace Howdah\V3;

use PropertyHookType;

if (\class_exists('Howdah\V3\PropertyReflection', false)) {
    return;
}

/**
 * A ReflectionProperty that answers as PHP 8.4's does. It stands on the field, under the property's name.
 * The program's subclasses of ReflectionProperty extend it, so it declares no return type that PHP lets them leave out.
 */
class PropertyReflection extends \ReflectionProperty
{
    use ReflectedValues;

    /** In the order in which PHP prints them. */
    private const WORDS = [
        'abstract' => Declaration::IS_ABSTRACT,
        'final' => Declaration::IS_FINAL,
        'public' => self::IS_PUBLIC,
        'protected' => self::IS_PROTECTED,
        'private' => self::IS_PRIVATE,
        'protected(set)' => Declaration::IS_PROTECTED_SET,
        'private(set)' => Declaration::IS_PRIVATE_SET,
        'static' => self::IS_STATIC,
        'readonly' => self::IS_READONLY,
    ];

    private Declaration $declaration;

    public function __construct(object|string $class, string $property)
    {
        $declared = Reflectors::find($class, $property);
        $this->declaration = $declared ?? Declaration::dynamic(Reflectors::undeclared($class, $property));
        parent::__construct($declared->field->class ?? $class, $this->declaration->field->name);
        Reflectors::rename($this, $this->declaration->class, $property);
    }

    private function has(int $modifier): bool
    {
        return ($this->declaration->modifiers & $modifier) !== 0;
    }

    /** @return array{name: string, class: string} */
    public function __debugInfo()
    {
        return ['name' => $this->name, 'class' => $this->class];
    }

    public function __toString(): string
    {
        if (self::isDynamic()) {
            return parent::__toString();
        }
        $doc = parent::getDocComment();
        $words = \implode(
            ' ',
            \array_filter([...\array_keys(\array_filter(self::WORDS, $this->has(...))), (string) parent::getType()]),
        );
        $field = \preg_quote($this->declaration->field->name, '/');
        $default =
            self::hasDefaultValue() &&
            \preg_match("/^Property \\[ .*?\\\$$field( = (?s:.*)) \\]$/m", parent::__toString(), $found)
                ? $found[1]
                : '';

        return ($doc === false ? '' : "$doc\n") . "Property [ $words \$$this->name$default ]\n";
    }

    /** @return string */
    #[\ReturnTypeWillChange]
    public function getName()
    {
        return $this->declaration->name;
    }

    /** @return \ReflectionClass<object> */
    #[\ReturnTypeWillChange]
    public function getDeclaringClass()
    {
        return new \ReflectionClass($this->declaration->class);
    }

    /** @return int */
    #[\ReturnTypeWillChange]
    public function getModifiers()
    {
        return $this->declaration->modifiers;
    }

    /** @return bool */
    #[\ReturnTypeWillChange]
    public function isPublic()
    {
        return $this->has(self::IS_PUBLIC);
    }

    /** @return bool */
    #[\ReturnTypeWillChange]
    public function isProtected()
    {
        return $this->has(self::IS_PROTECTED);
    }

    /** @return bool */
    #[\ReturnTypeWillChange]
    public function isPrivate()
    {
        return $this->has(self::IS_PRIVATE);
    }

    /** @return bool */
    #[\ReturnTypeWillChange]
    public function isStatic()
    {
        return $this->has(self::IS_STATIC);
    }

    public function isProtectedSet(): bool
    {
        return $this->has(Declaration::IS_PROTECTED_SET);
    }

    public function isPrivateSet(): bool
    {
        return $this->has(Declaration::IS_PRIVATE_SET);
    }

    public function isFinal(): bool
    {
        return $this->has(Declaration::IS_FINAL);
    }

    public function isAbstract(): bool
    {
        return $this->has(Declaration::IS_ABSTRACT);
    }

    public function isVirtual(): bool
    {
        return $this->has(Declaration::IS_VIRTUAL);
    }

    public function isDynamic(): bool
    {
        return !parent::isDefault();
    }

    public function isPromoted(): bool
    {
        return $this->declaration->isPromoted;
    }

    public function hasDefaultValue(): bool
    {
        return !self::isVirtual() && parent::hasDefaultValue();
    }

    /** @return list<\ReflectionAttribute<object>> */
    public function getAttributes(?string $name = null, int $flags = 0): array
    {
        return Records::without(parent::getAttributes($name, $flags));
    }

    public function hasHooks(): bool
    {
        return self::getHooks() !== [];
    }

    /** @return array<string, \ReflectionMethod> */
    public function getHooks(): array
    {
        return \array_filter(['get' => $this->declaration->hook('get'), 'set' => $this->declaration->hook('set')]);
    }

    public function hasHook(PropertyHookType $type): bool
    {
        return self::getHook($type) !== null;
    }

    public function getHook(PropertyHookType $type): ?\ReflectionMethod
    {
        return $this->declaration->hook($type->value);
    }

    public function getSettableType(): ?\ReflectionType
    {
        if ($setter = $this->declaration->hook('set')) {
            return $setter->getParameters()[0]->getType();
        }

        // Only a declaration can make the type `never`.
        return self::isVirtual() ? (new \ReflectionMethod(Errors::class, 'raise'))->getReturnType() : parent::getType();
    }
}
