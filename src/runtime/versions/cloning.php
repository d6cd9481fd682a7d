<?php

namespace Howdah\V3;

/**
 * PHP 8.5's clone(). Older versions never let a readonly property go, so a copy that changes one is put together anew.
 */
final class Cloning
{
    /** @var array<string, array<string, ?\ReflectionProperty>> By class and scope, then by name. */
    private static array $readonly = [];

    /** @var array<string, array{\Closure, \Closure}> By scope: `clone`, and a write. */
    private static array $operations = [];

    /**
     * @param string $scope The class of the calling code, or ''.
     * @param array<mixed> $withProperties
     */
    public static function clone(string $scope, object $object, array $withProperties = []): object
    {
        try {
            $reopened = [];
            foreach ($withProperties as $name => $value) {
                if (\ReflectionReference::fromArrayElement($withProperties, $name) !== null) {
                    throw new \Error('Cannot assign by reference when cloning with updated properties');
                }
                $reopened[$name] = self::$readonly[$object::class . "/$scope"][$name] ??= self::readonlyProperty(
                    $object,
                    (string) $name,
                    $scope,
                );
            }
            $reopened = \array_filter($reopened);
            $clone = self::operations($scope)[0];
            $late = $reopened === [] ? [] : self::afterHooks($object, $withProperties, $reopened);
            $early = \array_diff_key($reopened, $late);
            $copy = $early === [] ? $clone($object) : self::cloneWithout($object, $early, $clone);
            foreach ($withProperties as $name => $value) {
                if (isset($late[$name])) {
                    $copy = self::redraft($copy, [$late[$name]], 'a set hook keeps a reference to $this');
                }
                // A plain write from within its class would skip the hook of a lowered property.
                $lowered =
                    $copy instanceof \Howdah\HasHooks && !isset($reopened[$name])
                        ? Layout::of($copy)->findLowered((string) $name)
                        : null;
                if ($lowered === null) {
                    self::operations(self::writer($reopened[$name] ?? null, $scope))[1]($copy, (string) $name, $value);
                } else {
                    $lowered->write($copy, $value);
                }
            }

            return $copy;
        } catch (\Error $error) {
            throw Errors::relocate($error, true);
        }
    }

    /** @return array{\Closure, \Closure} */
    private static function operations(string $scope): array
    {
        return self::$operations[$scope] ??= [
            \Closure::bind(static fn(object $object): object => clone $object, null, $scope ?: null),
            \Closure::bind(
                static fn(object $object, string $name, mixed $value): mixed => ($object->$name = $value),
                null,
                $scope ?: null,
            ),
        ];
    }

    private static function readonlyProperty(object $object, string $name, string $scope): ?\ReflectionProperty
    {
        $own =
            $object instanceof $scope && \property_exists($scope, $name)
                ? new \ReflectionProperty($scope, $name)
                : null;
        $property =
            $own?->isPrivate() || !\property_exists($object::class, $name)
                ? $own
                : new \ReflectionProperty($object, $name);

        return $property?->isReadOnly() ? $property : null;
    }

    /** The scope to write in. Before PHP 8.4 only the class that declares a readonly property can initialise it. */
    private static function writer(?\ReflectionProperty $readonly, string $scope): string
    {
        if ($readonly === null || \PHP_VERSION_ID >= 80400 || $readonly->isPrivate()) {
            return $scope;
        }
        if (\is_a($scope, $readonly->class, true) || \is_a($readonly->class, $scope, true)) {
            return $readonly->class;
        }
        $caller = $scope === '' ? 'global scope' : "scope $scope";

        return $readonly->isPublic()
            ? throw new \Error(
                "Cannot modify protected(set) readonly property $readonly->class::\$$readonly->name from $caller",
            )
            : $scope;
    }

    /** @param array<\ReflectionProperty> $omitted */
    private static function cloneWithout(object $object, array $omitted, \Closure $clone): object
    {
        if (!\method_exists($object, '__clone')) {
            return Copies::without($object, $omitted);
        }
        // __clone() must see the old values, so it runs on a draft. Nothing may tell that from the copy.
        if (\method_exists($object, '__destruct')) {
            Copies::refuse($object, 'it has both __clone() and a destructor');
        }
        $draft = $clone($object);

        return self::redraft($draft, $omitted, 'its __clone() keeps a reference to $this');
    }

    /**
     * A copy that takes the place of a draft, which must then be gone.
     *
     * @param array<\ReflectionProperty> $omitted
     */
    private static function redraft(?object &$draft, array $omitted, string $fault): object
    {
        $copy = Copies::without($draft, $omitted);
        $watched = \WeakReference::create($draft);
        $draft = null;

        return $watched->get() === null ? $copy : Copies::refuse($copy, $fault);
    }

    /**
     * The readonly properties that are written after one with a set hook, which may read their old values.
     * A draft with a destructor would show, so there they have none, and such a hook throws.
     *
     * @param array<mixed> $withProperties
     * @param array<\ReflectionProperty> $reopened
     * @return array<\ReflectionProperty>
     */
    private static function afterHooks(object $object, array $withProperties, array $reopened): array
    {
        if (\count($withProperties) === \count($reopened) || \method_exists($object, '__destruct')) {
            return [];
        }
        foreach ($withProperties as $name => $value) {
            if (isset($reopened[$name])) {
                unset($reopened[$name]);
            } elseif (self::hasSetHook($object, (string) $name)) {
                return $reopened;
            }
        }

        return [];
    }

    private static function hasSetHook(object $object, string $name): bool
    {
        if ($object instanceof \Howdah\HasHooks) {
            return Layout::of($object)->find($name)?->setter !== null;
        }

        return \PHP_VERSION_ID >= 80400 &&
            \property_exists($object, $name) &&
            isset((new \ReflectionProperty($object, $name))->getHooks()['set']);
    }
}
