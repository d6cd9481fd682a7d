<?php

namespace Howdah\V3;

use Howdah\AbstractProperty;
use Howdah\HasHooks;

if (\class_exists('Howdah\V3\Declaration', false)) {
    return;
}

/** A property as its source declares it. */
final class Declaration
{
    /**
     * PHP 8.4's constants of ReflectionProperty. A subclass cannot declare them, since on 8.4 they would need a type.
     */
    public const IS_FINAL = 32;
    public const IS_ABSTRACT = 64;
    public const IS_VIRTUAL = 512;
    public const IS_PROTECTED_SET = 2048;
    public const IS_PRIVATE_SET = 4096;
    private const VISIBILITIES = ['public' => 1, 'protected' => 2, 'private' => 4];
    private const SET_VISIBILITIES = [
        'public' => 0,
        'protected' => self::IS_PROTECTED_SET,
        'private' => self::IS_PRIVATE_SET,
    ];

    /** @var array<string, array<string, self>> */
    private static array $known = [];

    public readonly int $modifiers;
    public readonly bool $isPromoted;

    /**
     * @param \ReflectionProperty $field What has its type, default, doc comment and attributes.
     * @param Property|null $property Null for a static or a dynamic one, and for one that is only abstract.
     */
    private function __construct(
        public readonly string $class,
        public readonly string $name,
        public readonly \ReflectionProperty $field,
        public readonly ?Property $property = null,
        public readonly ?AbstractProperty $abstract = null,
    ) {
        $records = Records::of($class);
        $visibility = $abstract->visibility ?? ($property->visibility ?? Property::visibilityOf($field));
        $isImplied = $field->isReadOnly() && $visibility === 'public' && !$property?->isLowered;
        $write = $isImplied ? 'protected' : $abstract->write ?? ($property->write ?? $visibility);
        $isFinal = \in_array($name, $records->final, true) || ($property?->isFinal && $visibility !== 'private');
        $isVirtual = ($property ?? $abstract) !== null && $property?->storage === null;

        $this->isPromoted = $field->isPromoted() || \in_array($name, $records->promoted, true);
        $this->modifiers =
            self::VISIBILITIES[$visibility] |
            ($write === $visibility ? 0 : self::SET_VISIBILITIES[$write]) |
            ($field->isStatic() && !$isVirtual ? \ReflectionProperty::IS_STATIC : 0) |
            ($field->isReadOnly() ? \ReflectionProperty::IS_READONLY : 0) |
            ($isFinal ? self::IS_FINAL : 0) |
            ($abstract ? self::IS_ABSTRACT : 0) |
            ($isVirtual ? self::IS_VIRTUAL : 0);
    }

    public static function dynamic(\ReflectionProperty $field): self
    {
        return new self($field->class, $field->name, $field);
    }

    /**
     * What a class declares or inherits, by name, in the order of ReflectionClass::getProperties().
     *
     * @return array<string, self>
     */
    public static function allOf(string $class): array
    {
        if (isset(self::$known[$class])) {
            return self::$known[$class];
        }
        $reflection = new \ReflectionClass($class);
        $all = self::ownOf($reflection);
        $isInherited = static fn(self $declaration): bool => ($declaration->modifiers &
            \ReflectionProperty::IS_PRIVATE) ===
            0;
        foreach (\array_filter([\get_parent_class($class), ...$reflection->getInterfaceNames()]) as $supertype) {
            $all += \array_filter(self::allOf($supertype), $isInherited);
        }

        return self::$known[$class] = $all;
    }

    /** @return array<string, self> */
    private static function ownOf(\ReflectionClass $class): array
    {
        $named = Layout::of($class->name)->named;
        $abstract = Records::of($class->name)->abstract;
        $order = $class->hasConstant('__PROPERTY_ORDER') ? $class->getConstant('__PROPERTY_ORDER') : [];
        $own = \array_fill_keys($order, null);
        foreach ($class->getProperties() as $field) {
            if ($field->class === $class->name) {
                $name = Layout::nameOf($field);
                $own[$name] = new self($class->name, $name, $field, $named[$name] ?? null, $abstract[$name] ?? null);
            }
        }
        foreach ($abstract as $name => $record) {
            $own[$name] ??= new self(
                $class->name,
                $name,
                StandIn::of($record, $class->name)->getProperty($name),
                $named[$name] ?? null,
                $record,
            );
        }

        return \array_filter($own);
    }

    /** Whether PHP's own reflector would do for it. An older program's readonly property keeps its older modifiers. */
    public function isPlain(): bool
    {
        $implied =
            $this->field->isReadOnly() && !\is_subclass_of($this->class, HasHooks::class) ? self::IS_PROTECTED_SET : 0;

        return !$this->property?->isLowered &&
            $this->isPromoted === $this->field->isPromoted() &&
            ($this->modifiers | $implied) === ($this->field->getModifiers() | $implied);
    }

    /** @param 'get'|'set' $kind */
    public function hook(string $kind): ?HookReflection
    {
        if (\array_intersect($this->abstract->hooks ?? [], [$kind, "&$kind"]) !== []) {
            return new HookReflection(
                StandIn::of($this->abstract, $this->class)->getMethod($kind),
                $this->class,
                $this->name,
                $kind,
            );
        }
        $owner = $kind === 'get' ? $this->property?->getter : $this->property?->setter;
        $method = $kind === 'get' ? $this->property?->getMethod : $this->property?->setMethod;
        $isPrivate = $this->property?->visibility === 'private';

        return $owner === null
            ? null
            : new HookReflection(new \ReflectionMethod($owner, $method), $owner, $this->name, $kind, $isPrivate);
    }
}
