<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/**
 * Stands in for an object during one access to a lowered property. Compiled code tells it what a magic method
 * cannot know, and because it is new each time, a hook that comes back to its own property runs again.
 */
abstract class Proxy
{
    /** @var array{mixed}|null What the get hook gave to the `isset` half of a `??`, which must not run it twice. */
    protected ?array $__tested = null;

    public function __construct(protected object $__object, protected Property $__property, protected bool $__isRaw) {}

    protected function __read(): mixed
    {
        [$tested, $this->__tested] = [$this->__tested, null];

        return $tested
            ? $tested[0]
            : ($this->__isRaw
                ? $this->__property->readRaw($this->__object)
                : $this->__property->read($this->__object));
    }

    public function __set(string $name, #[\SensitiveParameter] mixed $value): void
    {
        $this->__isRaw
            ? $this->__property->writeRaw($this->__object, $value)
            : $this->__property->write($this->__object, $value);
    }

    public function __isset(string $name): bool
    {
        $property = $this->__property;
        if (
            ($this->__isRaw || $property->getter === null) &&
            $property->storage !== null &&
            !$property->isInitialized($this->__object)
        ) {
            return false;
        }
        $value = $this->__read();
        $this->__tested = $value === null ? null : [$value];

        return $value !== null;
    }

    public function __unset(string $name): void
    {
        $this->__property->unset($this->__object);
    }
}

final class ValueProxy extends Proxy
{
    public function __get(string $name): mixed
    {
        return $this->__read();
    }
}

final class ReferenceProxy extends Proxy
{
    public function &__get(string $name): mixed
    {
        if ($this->__tested === null && $this->__isRaw) {
            return $this->__property->referenceRaw($this->__object);
        }
        if ($this->__tested === null) {
            return $this->__property->modify($this->__object);
        }
        $value = $this->__read();

        return $value;
    }
}

final class Access
{
    /** @var \WeakMap<\Closure, array<int|string, bool>>|null By argument: whether it is taken by reference. */
    private static ?\WeakMap $closures = null;
    /** @var array<string, array<string, array<int|string, bool>>> The same by class and method. */
    private static array $methods = [];

    /**
     * What to access `$name` on: a proxy if it is a lowered property, else the receiver itself.
     *
     * @param bool|'unset' $modify Whether the property is fetched for writing, or to unset something in it.
     * @param object|null $within The object whose hook for this property holds the access, and so reaches the stored
     * value.
     * @param bool $force Whether PHP may not call the magic methods, which otherwise suffice for set visibility.
     */
    public static function property(
        mixed $receiver,
        mixed $name,
        bool|string $modify = false,
        ?object $within = null,
        bool $force = false,
    ): mixed {
        if (!($receiver instanceof HasHooks) || !\is_string($name)) {
            return $receiver;
        }
        $layout = Layout::of($receiver);
        $property = $layout->findLowered($name);
        if ($property === null) {
            if (
                $modify === true &&
                $layout->hasMagic &&
                $layout->find($name) === null &&
                !Magic::hasOwn($receiver::class, 'get') &&
                !\property_exists($receiver, $name)
            ) {
                Magic::defineDynamic($receiver, $name, null);
            }

            return $receiver;
        }
        if ($modify === 'unset' && !$property->isHooked && !$property->isInitialized($receiver)) {
            return null;
        }
        if (!$property->isHooked) {
            $writers = $property->isOpen ? $property->write : Property::visibilityOf($property->storage);
            $needsCheck = $modify || $force || $property->isOpen;
            if (!$needsCheck || $property->allows($writers, Caller::scope())) {
                return $receiver;
            }
        }
        $proxy =
            $modify || ($property->getsReference && $receiver !== $within) ? ReferenceProxy::class : ValueProxy::class;

        return new $proxy($receiver, $property, $receiver === $within);
    }

    /** Whether a call would take its argument at this position, or of this name, by reference. */
    public static function takesReference(mixed $callee, int|string $argument): bool
    {
        if ($callee instanceof \Closure) {
            $known = (self::$closures ??= new \WeakMap())[$callee] ?? [];
            if (!isset($known[$argument])) {
                $known[$argument] = self::declaresReference($callee, $argument);
                self::$closures[$callee] = $known;
            }

            return $known[$argument];
        }
        // Each closure has an __invoke() of its own.
        $isMethod =
            \is_array($callee) &&
            \is_object($callee[0] ?? null) &&
            !($callee[0] instanceof \Closure) &&
            \is_string($callee[1] ?? null);

        return $isMethod
            ? (self::$methods[$callee[0]::class][$callee[1]][$argument] ??= self::declaresReference($callee, $argument))
            : self::declaresReference($callee, $argument);
    }

    private static function declaresReference(mixed $callee, int|string $argument): bool
    {
        try {
            $function = \is_array($callee) ? new \ReflectionMethod(...$callee) : new \ReflectionFunction($callee(...));
        } catch (\Throwable) {
            return false;
        }
        foreach ($function->getParameters() as $position => $parameter) {
            if ($argument === $position || $argument === $parameter->name || $parameter->isVariadic()) {
                return $parameter->isPassedByReference();
            }
        }

        return false;
    }

    /** `parent::$name::get()` or `::set($value)`, where the compiler could not tell what the parent declares. */
    public static function parentHook(
        object $object,
        string $class,
        string $name,
        string $hook,
        #[\SensitiveParameter] mixed ...$arguments,
    ): mixed {
        $parent =
            \get_parent_class($class) ?: Errors::raise('Cannot use "parent" when current class scope has no parent');
        $layout = Layout::of($parent);
        $inherited = $layout->named[$name] ?? null;
        if ($inherited === null ? isset($layout->hidden[$name]) : $inherited->visibility === 'private') {
            Errors::raise("Cannot access private property $parent::\$$name");
        }
        $inherited ?? Errors::raise("Undefined property $parent::\$$name");
        if (($hook === 'get' ? $inherited->getter : $inherited->setter) !== null) {
            return Property::run(
                (new \ReflectionMethod(
                    $parent,
                    $hook === 'get' ? $inherited->getMethod : $inherited->setMethod,
                ))->getClosure($object),
                ...$arguments,
            );
        }
        if (\count($arguments) !== ($hook === 'get' ? 0 : 1)) {
            $expected = $hook === 'get' ? '0 arguments' : '1 argument';

            throw Errors::relocate(
                new \ArgumentCountError(
                    "$parent::\$$name::$hook() expects exactly $expected, " . \count($arguments) . ' given',
                ),
            );
        }
        $property = Layout::of($object)->named[$name];

        return $hook === 'get' ? $property->readRaw($object) : $property->writeRaw($object, \reset($arguments));
    }
}
