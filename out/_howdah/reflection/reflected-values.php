<?php

namespace Howdah\V3;

if (\trait_exists('Howdah\V3\ReflectedValues', false)) {
    return;
}

/**
 * The methods of ReflectionProperty that read and write an object. See PropertyReflection for the missing return types.
 */
trait ReflectedValues
{
    private function demandInstance(?object $object, string $method): void
    {
        if ($object === null) {
            throw Errors::relocate(
                new \TypeError(
                    "ReflectionProperty::$method(): Argument #1 (\$object) must be provided for instance properties",
                ),
            );
        }
        if (!($object instanceof $this->class)) {
            throw Errors::relocate(
                new \ReflectionException('Given object is not an instance of the class this property was declared in'),
            );
        }
    }

    /**
     * The property in the object's own class, which may have declared it anew: PHP's reflector, unless it is lowered.
     */
    private function in(object $object): Property|\ReflectionProperty
    {
        $layout = Layout::of($object);
        $property = $layout->hidden[$this->name][$this->class] ?? ($layout->named[$this->name] ?? null);

        return $property?->isLowered ? $property : $property->declaration ?? $this->declaration->field;
    }

    /** @return mixed */
    #[\ReturnTypeWillChange]
    public function getValue(?object $object = null)
    {
        if (self::isStatic()) {
            return parent::getValue();
        }
        $this->demandInstance($object, 'getValue');
        $property = $this->in($object);

        return $property instanceof Property
            ? $property->read($object)
            : Property::run($property->getValue(...), $object);
    }

    /** @return void */
    #[\ReturnTypeWillChange]
    public function setValue(mixed $objectOrValue = null, #[\SensitiveParameter] mixed $value = null)
    {
        if (self::isStatic() || !\is_object($objectOrValue) || \func_num_args() < 2) {
            // Any reflector of an instance property refuses such arguments, but a virtual one's field is static.
            $field = self::isStatic() ? $this->declaration->field : new \ReflectionProperty(\Error::class, 'message');
            Property::run($field->setValue(...), ...\func_get_args());
        } elseif (!($objectOrValue instanceof $this->class)) {
            // PHP writes to any object here, in the scope of the property's class.
            Property::run(Scope::of($this->class)->write, $objectOrValue, $this->name, $value);
        } elseif (($property = $this->in($objectOrValue)) instanceof Property) {
            $property->assign($objectOrValue, $value, false);
        } else {
            Property::run($property->setValue(...), $objectOrValue, $value);
        }
    }

    /** @return bool */
    #[\ReturnTypeWillChange]
    public function isInitialized(?object $object = null)
    {
        if (self::isStatic()) {
            return parent::isInitialized();
        }
        $this->demandInstance($object, 'isInitialized');
        $property = $this->in($object);

        return ($property instanceof Property && $property->storage === null) || $property->isInitialized($object);
    }

    public function getRawValue(object $object): mixed
    {
        if (self::isDynamic()) {
            return $object->{$this->name};
        }
        $property = $this->rawIn($object, 'getRawValue');

        return $property?->getter === null ? self::getValue($object) : $property->readRaw($object);
    }

    public function setRawValue(object $object, #[\SensitiveParameter] mixed $value): void
    {
        if (self::isDynamic()) {
            $object->{$this->name} = $value;

            return;
        }
        $property = $this->rawIn($object, 'setRawValue');
        $property?->setter === null ? self::setValue($object, $value) : $property->writeRaw($object, $value, false);
    }

    private function rawIn(object $object, string $method): ?Property
    {
        if (self::isStatic()) {
            throw Errors::relocate(new \ReflectionException("May not use $method on static properties"));
        }
        $property = $object instanceof $this->class ? $this->in($object) : null;

        return $property instanceof Property ? $property : null;
    }

    // No object is lazy before PHP 8.4. Code for an older target may still run there, where PHP's reflector knows.

    public function isLazy(object $object): bool
    {
        return \PHP_VERSION_ID >= 80400 && !self::isVirtual() && $this->declaration->field->isLazy($object);
    }

    public function skipLazyInitialization(object $object): void
    {
        $field = $this->storageIn($object, 'skipLazyInitialization');
        \PHP_VERSION_ID >= 80400 && $field->skipLazyInitialization($object);
    }

    public function setRawValueWithoutLazyInitialization(object $object, #[\SensitiveParameter] mixed $value): void
    {
        $field = $this->storageIn($object, 'setRawValueWithoutLazyInitialization');
        \PHP_VERSION_ID >= 80400
            ? $field->setRawValueWithoutLazyInitialization($object, $value)
            : self::setRawValue($object, $value);
    }

    private function storageIn(object $object, string $method): \ReflectionProperty
    {
        $this->demandInstance($object, $method);
        $property = $this->in($object);
        $field = $property instanceof Property ? $property->storage : $property;
        if ($field === null || $field->isStatic() || !$field->isDefault()) {
            $kind = $field === null ? 'virtual' : ($field->isStatic() ? 'static' : 'dynamic');

            throw Errors::relocate(
                new \ReflectionException("Can not use $method on $kind property $this->class::\$$this->name"),
            );
        }

        return $field;
    }
}
