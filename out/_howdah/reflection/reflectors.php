<?php

namespace Howdah\V3;

use Howdah\HasHooks;

if (\class_exists('Howdah\V3\Reflectors', false)) {
    return;
}

/** Where compiled code comes in to reflect. What lowering has not changed is left to PHP's own reflectors. */
final class Reflectors
{
    /** @var array<string, array<string, bool>> By class: whether a name is a property's. */
    private static array $names = [];
    /** @var array<string, true> The classes that have been asked about, and that lowering has left alone. */
    private static array $unchanged = [];

    /** Null if there is no such class. */
    public static function className(object|string $class): ?string
    {
        $exists =
            \is_object($class) ||
            \class_exists($class) ||
            \interface_exists($class, false) ||
            \trait_exists($class, false);

        return $exists ? (new \ReflectionClass($class))->name : null;
    }

    /** Whether lowering has changed what PHP reports of the class. */
    public static function differs(object|string $class): bool
    {
        $name = \is_object($class) ? $class::class : self::className($class);
        $differs = $name !== null && Records::of($name)->differs;
        if ($name !== null && !$differs) {
            self::$unchanged[$name] = true;
        }

        return $differs;
    }

    public static function find(object|string $class, string $name): ?Declaration
    {
        return Declaration::allOf(self::className($class) ?? \stdClass::class)[$name] ?? null;
    }

    /** The reflector of a dynamic property, or PHP's error. A field that stands for a property is none itself. */
    public static function undeclared(object|string $class, string $name): \ReflectionProperty
    {
        $field = self::native($class, $name);
        if ($field->isDefault()) {
            throw Errors::relocate(
                new \ReflectionException('Property ' . self::className($class) . "::\$$name does not exist"),
            );
        }

        return $field;
    }

    private static function native(mixed $class, mixed $name): \ReflectionProperty
    {
        try {
            return new \ReflectionProperty($class, $name);
        } catch (\Throwable $error) {
            throw Errors::relocate($error);
        }
    }

    /** A reflector's names are read-only to an assignment, but not to a reference. */
    public static function rename(\ReflectionProperty|\ReflectionMethod $reflector, string $class, string $name): void
    {
        $slot = &$reflector->class;
        $slot = $class;
        $slot = &$reflector->name;
        $slot = $name;
    }

    /** `new ReflectionProperty(...)` */
    public static function reflectProperty(mixed $class, mixed $property): \ReflectionProperty
    {
        if (!(\is_object($class) || \is_string($class)) || !\is_string($property) || !self::differs($class)) {
            return self::native($class, $property);
        }
        $declaration = self::find($class, $property);
        if ($declaration === null) {
            return self::undeclared($class, $property);
        }

        return $declaration->isPlain() ? self::native($class, $property) : new PropertyReflection($class, $property);
    }

    /** The object on which to call `$method`: any other value comes back as it is. */
    public static function withHooks(mixed $receiver, string $method): mixed
    {
        if ($receiver instanceof \ReflectionProperty) {
            $isMissing = !\method_exists($receiver, $method) && \method_exists(PropertyReflection::class, $method);

            return $isMissing ? self::completed($receiver) : $receiver;
        }
        $adapter = match (true) {
            $receiver instanceof \ReflectionClass => ClassReflection::class,
            $receiver instanceof \ReflectionParameter => ParameterReflection::class,
            default => null,
        };
        if ($adapter === null || !\method_exists($adapter, $method)) {
            return $receiver;
        }
        if (!\method_exists($receiver, $method)) {
            return new $adapter($receiver);
        }
        // A subclass's method calls its parent's, which is adapted there.
        $isNative = (new \ReflectionMethod($receiver, $method))->isInternal();

        return $isNative && ($adapter === ParameterReflection::class || self::differs($receiver->name))
            ? new $adapter($receiver)
            : $receiver;
    }

    /** A reflector of the same property that has the methods of PHP 8.4. */
    private static function completed(\ReflectionProperty $field): PropertyReflection
    {
        if ($field->isDefault()) {
            return new PropertyReflection($field->class, Layout::nameOf($field));
        }
        $reflector = new PropertyReflection((object) [$field->name => null], $field->name);
        self::rename($reflector, $field->class, $field->name);

        return $reflector;
    }

    /** @return list<string> */
    public static function getModifierNames(int $modifiers): array
    {
        $leading = Declaration::IS_ABSTRACT | Declaration::IS_FINAL;

        return [
            ...\Reflection::getModifierNames($modifiers & $leading),
            ...$modifiers & Declaration::IS_VIRTUAL ? ['virtual'] : [],
            ...\Reflection::getModifierNames($modifiers & ~($leading | Declaration::IS_VIRTUAL)),
        ];
    }

    public static function property_exists(mixed $object_or_class, mixed $property): bool
    {
        if ($object_or_class instanceof HasHooks && \is_string($property)) {
            $isDeclared =
                (self::$names[$object_or_class::class] ??= self::namesOf(Layout::of($object_or_class)))[$property] ??
                null;
            if ($isDeclared) {
                return true;
            }
            if ($isDeclared === null && !\str_starts_with($property, '__')) {
                return \property_exists($object_or_class, $property);
            }
        }
        if (\is_string($object_or_class) && isset(self::$unchanged[$object_or_class]) && \is_string($property)) {
            return \property_exists($object_or_class, $property);
        }
        $exists = Property::run(Scope::of(Caller::scope())->exists, $object_or_class, $property);
        if (
            \is_object($object_or_class)
                ? !($object_or_class instanceof HasHooks)
                : !self::differs((string) $object_or_class)
        ) {
            return $exists;
        }
        $visible = \is_object($object_or_class) ? Layout::of($object_or_class)->findLowered($property) : null;
        $isOwnPrivate = $visible !== null && ($visible->storage === null || $visible->isInitialized($object_or_class));

        return self::find($object_or_class, $property) !== null ||
            $isOwnPrivate ||
            ($exists && !\preg_match('/^__(?:hooked|virtual)\d*_/', $property));
    }

    /**
     * @return array<string, bool> An ancestor's private property is false here, since it exists only for some callers.
     */
    private static function namesOf(Layout $layout): array
    {
        return \array_fill_keys(\array_keys($layout->named), true) +
            \array_fill_keys(\array_keys($layout->hidden), false);
    }
}
