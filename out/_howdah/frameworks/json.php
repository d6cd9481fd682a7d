<?php

namespace Howdah\V3;

use Howdah\HasHooks;

if (\class_exists('Howdah\V3\Json', false)) {
    return;
}

/** Stands in for an object while compiled code encodes it, so that a lowered one need not be JsonSerializable. */
final class Json implements \JsonSerializable
{
    private const GENERATED_SUBCLASSES = [
        'Mockery\MockInterface',
        'PHPUnit\Framework\MockObject\Stub',
        'Doctrine\Persistence\Proxy',
        'ProxyManager\Proxy\ProxyInterface',
    ];
    private const DISCREET_METHODS = [
        'jsonSerialize',
        '__toString',
        'toArray',
        'toJson',
        'toResponse',
        'normalize',
        'render',
    ];
    /** Below this depth, an array may be one that holds itself. */
    private const SUSPICIOUS_DEPTH = 8;

    /** @var array<string, bool> */
    private static array $declared = [];
    /** @var array<string, bool> */
    private static array $builtin = [];

    /**
     * @param array<int, self> $outer The stand-ins that hold this one. Meeting one again lets PHP see the recursion.
     */
    private function __construct(private object $object, private array $outer) {}

    public static function json_encode(mixed $value, int $flags = 0, int $depth = 512): string|false
    {
        return \json_encode(self::encodable($value), $flags, $depth);
    }

    /**
     * @param array<int, self> $outer
     * @param array<string, true> $references Those that lead to the value.
     */
    public static function encodable(mixed $value, array $outer = [], int $depth = 0, array $references = []): mixed
    {
        if (\is_object($value)) {
            return $value instanceof \UnitEnum && !($value instanceof \JsonSerializable)
                ? $value
                : $outer[\spl_object_id($value)] ?? new self($value, $outer);
        }
        if (!\is_array($value)) {
            return $value;
        }
        $replacements = [];
        foreach ($value as $key => $member) {
            if (\is_array($member) || \is_object($member)) {
                $id =
                    $depth > self::SUSPICIOUS_DEPTH
                        ? \ReflectionReference::fromArrayElement($value, $key)?->getId()
                        : null;
                if ($id === null || !isset($references[$id])) {
                    $replacements[$key] = self::encodable(
                        $member,
                        $outer,
                        $depth + 1,
                        $id === null ? $references : $references + [$id => true],
                    );
                }
            }
        }

        // An assignment would write through a reference.
        return $replacements === [] ? $value : \array_replace($value, $replacements);
    }

    public function jsonSerialize(): mixed
    {
        $object = $this->object;
        $outer = $this->outer + [\spl_object_id($object) => $this];
        if (self::isDeclared($object) && ($result = $object->jsonSerialize()) !== $object) {
            return self::encodable($result, $outer);
        }
        $values = match (true) {
            $object instanceof \ArrayObject, $object instanceof \ArrayIterator => (array) $object,
            $object instanceof \DateTimeInterface && $object instanceof HasHooks => Members::toArray($object),
            $object instanceof HasHooks => Listing::of($object),
            self::isBuiltin($object) => null,
            default => \get_object_vars($object),
        };

        return $values === null ? $object : (object) self::encodable($values, $outer);
    }

    /** Whether PHP has a way of its own to list the object. */
    private static function isBuiltin(object $object): bool
    {
        $root = \array_key_last(\class_parents($object)) ?? $object::class;

        return self::$builtin[$root] ??=
            $root !== \stdClass::class &&
            !($object instanceof \Throwable) &&
            (new \ReflectionClass($root))->isInternal();
    }

    /** Whether the class is JsonSerializable in its source. */
    public static function isDeclared(object|string $class): bool
    {
        $name = \is_object($class) ? $class::class : $class;

        return self::$declared[$name] ??= \is_a($name, \JsonSerializable::class, true) && !self::isGenerated($name);
    }

    private static function isGenerated(string $class): bool
    {
        if (!\is_subclass_of($class, HasHooks::class)) {
            return false;
        }
        $owner = (new \ReflectionMethod($class, 'jsonSerialize'))->class;
        $parent = (string) \get_parent_class($owner);
        if (\array_filter(self::GENERATED_SUBCLASSES, static fn(string $type): bool => \is_a($owner, $type, true))) {
            return \is_a($parent, \JsonSerializable::class, true) && self::isGenerated($parent);
        }

        return isset(\class_uses($owner)['Howdah\V1\EncodesAsJson']) ||
            (\is_subclass_of($owner, ListsAsJson::class) && !\is_subclass_of($parent, ListsAsJson::class));
    }

    /** Whether a library may show less of a class with this parent or trait than its public properties. */
    public static function isDiscreet(string $type): bool
    {
        $class = new \ReflectionClass($type);
        $isMarked = static fn(\ReflectionClass|\ReflectionProperty|\ReflectionMethod $part): bool => \preg_match(
            '/[\s*]@[A-Z]+[a-z\\\\]/',
            (string) $part->getDocComment(),
        ) ||
            \array_filter(
                $part->getAttributes(),
                static fn(\ReflectionAttribute $found): bool => \str_contains($found->getName(), '\\') &&
                    !\str_starts_with($found->getName(), 'Howdah\\'),
            );

        return $class->implementsInterface(\Traversable::class) ||
            $class->implementsInterface(\DateTimeInterface::class) ||
            \array_filter(self::DISCREET_METHODS, $class->hasMethod(...)) ||
            \array_filter(
                [$class, ...$class->getProperties(), ...$class->getMethods(\ReflectionMethod::IS_PUBLIC)],
                $isMarked,
            );
    }
}
