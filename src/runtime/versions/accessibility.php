<?php

namespace Howdah\V3;

/** ReflectionProperty::isReadable() and isWritable() of PHP 8.6, for a property as its source declares it. */
final class Accessibility
{
    private function __construct(private readonly \ReflectionProperty $property) {}

    /** The object on which to call `$method`: any other value comes back as it is. */
    public static function of(mixed $receiver, string $method): mixed
    {
        $isOurs =
            $receiver instanceof \ReflectionProperty &&
            (!\method_exists($receiver, $method) || (new \ReflectionMethod($receiver, $method))->isInternal());

        return $isOurs ? new self($receiver) : $receiver;
    }

    public function isReadable(?string $scope, ?object $object = null): bool
    {
        $property = $this->declaration($scope, $object);
        if ($property === null) {
            $exists = $object !== null && \array_key_exists($this->property->name, (array) $object);

            return $exists || $this->readsByMagic($object);
        }
        if (!$this->allows($property, $property->isPrivate(), $property->isProtected(), $scope)) {
            return !$property->isStatic() && $this->readsByMagic($object);
        }
        if (isset($property->getHooks()['get']) || $property->isVirtual()) {
            return isset($property->getHooks()['get']);
        }
        if (($object === null && !$property->isStatic()) || $property->isInitialized($object)) {
            return true;
        }

        // Only a property that was unset reaches __get(), and one that started with a value must have been.
        return $property->hasDefaultValue() && $this->readsByMagic($object);
    }

    public function isWritable(?string $scope, ?object $object = null): bool
    {
        $property = $this->declaration($scope, $object);
        if ($property === null) {
            return true;
        }
        if (!$this->allows($property, $property->isPrivate(), $property->isProtected(), $scope)) {
            return !$property->isStatic() && $this->hasMagic($object, '__set');
        }
        if (!$this->allows($property, $property->isPrivateSet(), $property->isProtectedSet(), $scope)) {
            return false;
        }

        return $property->isVirtual()
            ? isset($property->getHooks()['set'])
            : $object === null || !$property->isReadOnly() || !$property->isInitialized($object);
    }

    /** The property in the object's own class, with the methods of PHP 8.4. Null for a dynamic one. */
    private function declaration(?string $scope, ?object $object): ?\ReflectionProperty
    {
        $property = $this->property;
        if ($object !== null && ($property->isStatic() || !($object instanceof $property->class))) {
            $fault = $property->isStatic()
                ? 'null is expected as object argument for static properties'
                : 'Given object is not an instance of the class this property was declared in';
            throw Errors::relocate(new \ReflectionException($fault));
        }
        if ($scope !== null && Reflectors::className($scope) === null) {
            Errors::raise("Class \"$scope\" not found");
        }
        if (!$property->isDefault()) {
            return null;
        }
        $class = $object === null || $property->isPrivate() ? $property->class : $object::class;

        return Reflectors::withHooks(Reflectors::reflectProperty($class, Layout::nameOf($property)), 'isVirtual');
    }

    private function allows(\ReflectionProperty $property, bool $isPrivate, bool $isProtected, ?string $scope): bool
    {
        if ($scope === null || (!$isPrivate && !$isProtected)) {
            return !$isPrivate && !$isProtected;
        }
        if ($isPrivate) {
            return Reflectors::className($scope) === $property->class;
        }
        $root = Layout::of($property->class)->named[$property->name]->root ?? $property->class;

        return \is_a($scope, $root, true) || \is_a($root, $scope, true);
    }

    private function hasMagic(?object $object, string $method): bool
    {
        $class = $object ?? $this->property->class;

        return \method_exists($class, $method) && !Additions::hasMethod(new \ReflectionMethod($class, $method));
    }

    private function readsByMagic(?object $object): bool
    {
        return $this->hasMagic($object, '__get') &&
            ($object === null || !$this->hasMagic($object, '__isset') || $object->__isset($this->property->name));
    }
}
