<?php

namespace Howdah\V3;

use Howdah\HasHooks;

if (\class_exists('Howdah\V3\Magic', false)) {
    return;
}

/**
 * What a lowered class's magic methods do with a name that they have no shortcut for.
 * `$class` is the class whose method was called: the user's own magic methods are looked for from there up.
 */
final class Magic
{
    /** While true, the magic methods only note that PHP has called them. */
    private static bool $isBypassed = false;
    private static bool $wasCalled = false;
    private static bool $isDefining = false;

    /** @var array<string, \ReflectionMethod|false> */
    private static array $ownMethods = [];

    /** Runs an operation on a real field, and tells whether PHP turned to a magic method. */
    public static function bypass(\Closure $operation): bool
    {
        self::$isBypassed = true;
        self::$wasCalled = false;
        try {
            $operation();
        } catch (\Error) {
            // The field was never initialised, or the probe's null does not fit its type.
        } finally {
            self::$isBypassed = false;
        }

        return self::$wasCalled;
    }

    /** Makes a dynamic property without asking the user's __set, as unserialize() does. */
    public static function defineDynamic(object $object, string $name, mixed $value): void
    {
        self::$isDefining = true;
        try {
            (Scope::of(null)->write)($object, $name, $value);
        } finally {
            self::$isDefining = false;
        }
    }

    public static function hasOwn(string $class, string $kind): bool
    {
        return self::own($class, $kind) !== false;
    }

    private static function own(string $class, string $kind): \ReflectionMethod|false
    {
        if (!isset(self::$ownMethods["$class::$kind"])) {
            $parent = \get_parent_class($class);
            $declared = static fn(string $name): ?\ReflectionMethod => \method_exists($class, $name) &&
            ($method = new \ReflectionMethod($class, $name))->class === $class &&
            !$method->isAbstract()
                ? $method
                : null;
            self::$ownMethods["$class::$kind"] =
                $declared("__own_$kind") ??
                ((\is_subclass_of($class, HasHooks::class) && Layout::of($class)->hasMagic
                    ? null
                    : $declared("__$kind")) ??
                    ($parent ? self::own($parent, $kind) : false));
        }

        return self::$ownMethods["$class::$kind"];
    }

    /**
     * The lowered property that takes the access. A property with set visibility that its class has unset
     * goes to the user's magic method, as any declared property does.
     */
    private static function target(object $object, string $class, string $name, string $kind): ?Property
    {
        $property = Layout::of($object)->findLowered($name);
        if ($property?->isOpen) {
            return null;
        }
        if (
            $property === null ||
            $property->isHooked ||
            !self::own($class, $kind) ||
            $property->isInitialized($object)
        ) {
            return $property;
        }
        $scope = Scope::of($property->storage->class);
        // PHP turns to a magic method only for a field that was unset. Within __isset, a read is the way to ask.
        $probe = $kind === 'isset' ? $scope->read : $scope->isset;

        return self::bypass(static fn(): mixed => $probe($object, $name)) ? null : $property;
    }

    /** Throws what PHP throws for a lowered property that the caller may not see. */
    private static function refuseHidden(object $object, string $name): void
    {
        $property = Layout::of($object)->find($name);
        if ($property?->isLowered && !$property->isOpen) {
            Errors::raise("Cannot access $property->visibility property {$property->label($object)}");
        }
    }

    // PHP does not call a magic method again for the name that it is running for. So the last resort of each method
    // below, which repeats the operation as the caller, gets PHP's own warning, error or dynamic property.

    public static function &get(object $object, string $class, string $name): mixed
    {
        if (self::$isBypassed) {
            self::$wasCalled = true;
            $value = null;
        } elseif ($property = self::target($object, $class, $name, 'get')) {
            if ($property->getsReference) {
                return $property->modify($object);
            }
            $value = $property->read($object);
        } elseif ($own = self::own($class, 'get')) {
            if ($own->returnsReference()) {
                return $own->getClosure($object)($name);
            }
            $value = $own->invoke($object, $name);
        } else {
            $scope = Caller::scope();
            Libraries::refuseUnknown($object, $name, $scope, isWrite: false);
            self::refuseHidden($object, $name);
            $value = Property::run(Scope::of($scope)->read, $object, $name);
        }

        return $value;
    }

    public static function set(
        object $object,
        string $class,
        string $name,
        #[\SensitiveParameter] mixed $value,
        bool $isReadonly = false,
    ): void {
        if ($property = self::target($object, $class, $name, 'set')) {
            $property->write($object, $value);
            self::replayStrayWrites($object, $property);
        } elseif (!self::$isDefining && ($own = self::own($class, 'set'))) {
            $own->invoke($object, $name, $value);
            self::refuseStrayWrite($object, $name, $own->class);
        } else {
            $scope = Caller::scope();
            Libraries::refuseUnknown($object, $name, $scope, isWrite: true);
            self::refuseHidden($object, $name);
            if ($isReadonly && !\property_exists($object::class, $name) && !\property_exists($scope ?? '', $name)) {
                Errors::raise('Cannot create dynamic property ' . \get_debug_type($object) . "::\$$name");
            }
            $type = Layout::of($object)->find($name)?->declaration->getType();
            Property::run(Property::scopeFor($scope, $type, $value, null)->write, $object, $name, $value);
        }
    }

    /**
     * In a subclass's __set, `$this->$name = $value` does not see a private(set) field, and makes a public twin of it.
     */
    private static function refuseStrayWrite(object $object, string $name, string $scope): void
    {
        $property = Layout::of($object)->named[$name] ?? null;
        if (
            $property?->write !== 'private' ||
            !$property->isLowered ||
            $property->isOpen ||
            !\array_key_exists($name, Layout::fields($object))
        ) {
            return;
        }
        (Scope::of(null)->unset)($object, $name);
        Errors::raise(
            "Cannot modify private(set) property {$property->label($property->declaration->class)} from scope " .
                Property::className($scope),
        );
    }

    /**
     * Uncompiled code that the hook called may have written the name while __set was running, which makes a real
     * property.
     */
    private static function replayStrayWrites(object $object, Property $property): void
    {
        while ($property->setter !== null && $property->storage?->name !== $property->name) {
            $fields = Layout::fields($object);
            $keys = \array_filter(
                [$property->name, "\0*\0$property->name"],
                static fn(string $key): bool => \array_key_exists($key, $fields),
            );
            if ($keys === [] || (Layout::of($object)->named[$property->name] ?? null) !== $property) {
                return;
            }
            (Scope::of($object::class)->unset)($object, $property->name);
            $property->assign($object, $fields[\reset($keys)], false);
        }
    }

    public static function isset(object $object, string $class, string $name): bool
    {
        if (self::$isBypassed) {
            return !(self::$wasCalled = true);
        }
        if ($property = self::target($object, $class, $name, 'isset')) {
            return $property->isSet($object) ||
                (\class_exists('Twig\Environment', false) && Libraries::countsNull($object, $name));
        }
        $own = self::own($class, 'isset');

        return $own && $own->invoke($object, $name);
    }

    public static function unset(object $object, string $class, string $name): void
    {
        if (self::$isBypassed) {
            self::$wasCalled = true;
        } elseif ($property = self::target($object, $class, $name, 'unset')) {
            $property->unset($object);
        } elseif ($own = self::own($class, 'unset')) {
            $own->invoke($object, $name);
        } else {
            self::refuseHidden($object, $name);
            Property::run(Scope::of(Caller::scope())->unset, $object, $name);
        }
    }
}
