<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** Tells what lowering has added to a class from what its source has. */
final class Additions
{
    private const RUNTIME_TYPE = '/^Howdah\\\\(?:HasHooks$|V\d+\\\\)/';

    /** `$value instanceof JsonSerializable` */
    public static function isJsonSerializable(mixed $value): bool
    {
        return $value instanceof \JsonSerializable && (!($value instanceof HasHooks) || Json::isDeclared($value));
    }

    /** @param string $type An interface or a trait of the class. */
    public static function hasType(string $class, string $type): bool
    {
        $mayBeAdded = $type === \JsonSerializable::class && \is_subclass_of($class, HasHooks::class);

        return $mayBeAdded ? !Json::isDeclared($class) : \preg_match(self::RUNTIME_TYPE, $type) === 1;
    }

    public static function hasMethod(\ReflectionMethod $method): bool
    {
        if ($method->getAttributes(Lowered::class) !== []) {
            return true;
        }
        $layout = Layout::of($method->class);
        foreach ($layout->named as $property) {
            if ($property->isLowered && \in_array($method->name, [$property->getMethod, $property->setMethod], true)) {
                return true;
            }
        }
        if (\preg_match('/^__peek\d*_(.+)$/s', $method->name, $peek)) {
            return $layout->named[$peek[1]]->isLowered ?? false;
        }
        if (\preg_match('/^__(get|set|isset|unset)$/', $method->name, $magic)) {
            return $layout->hasMagic && !Magic::hasOwn($method->class, $magic[1]);
        }
        foreach (\preg_grep(self::RUNTIME_TYPE, \class_uses($method->class)) as $trait) {
            if (
                \method_exists($trait, $method->name) &&
                (new \ReflectionMethod($trait, $method->name))->getFileName() === $method->getFileName() &&
                (new \ReflectionMethod($trait, $method->name))->getStartLine() === $method->getStartLine()
            ) {
                return true;
            }
        }

        return $method->name === '__listed' || \str_starts_with($method->name, '__own_');
    }
}
