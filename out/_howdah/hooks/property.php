<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Property', false)) {
    return;
}

/** One property of one class, with all that its declarations add up to, and what PHP 8.4 does with it. */
final class Property
{
    public string $name;
    /** The nearest declaration, and the class of the first one. */
    public \ReflectionProperty $declaration;
    public string $root;
    public string $visibility;
    public string $write;
    public bool $isFinal = false;
    public bool $isHooked = false;
    /** Whether it is hooked or has set visibility. */
    public bool $isLowered = false;
    /** Whether it is lowered and yet a real property, so that only compiled code runs its hook or refuses a write. */
    public bool $isOpen = false;
    /** The classes that declare the nearest hooks. */
    public ?string $getter = null;
    public ?string $setter = null;
    /** The methods of those hooks. */
    public string $getMethod;
    public string $setMethod;
    public bool $getsReference = false;
    /** Whether the object's class is a test double, whose overrides of those methods are no hooks. */
    public bool $isDoubled = false;
    /** Whether it is a lazy subclass, which has no values until it is loaded. */
    public bool $isLazy = false;
    /** Where the value is. A virtual property has none. */
    public ?\ReflectionProperty $storage = null;
    /**
     * @var list<\ReflectionProperty> Fields that are not the storage: above all real ones, which hide the magic
     * methods.
     */
    public array $spares = [];

    public static function className(object|string $class): string
    {
        return \explode("\0", \is_object($class) ? $class::class : $class)[0];
    }

    public function label(object|string $class): string
    {
        return self::className($class) . '::$' . $this->name;
    }

    /** The key under which PHP 8.4 casts and serializes it. */
    public function key(): string
    {
        return self::mangle($this->visibility, $this->declaration->class, $this->name);
    }

    /** The key under which this PHP casts and serializes a field. */
    public static function keyOf(\ReflectionProperty $field): string
    {
        return self::mangle(self::visibilityOf($field), $field->class, $field->name);
    }

    public static function mangle(string $visibility, string $class, string $name): string
    {
        return ['public' => '', 'protected' => "\0*\0", 'private' => "\0$class\0"][$visibility] . $name;
    }

    public static function visibilityOf(\ReflectionProperty $field): string
    {
        return $field->isPublic() ? 'public' : ($field->isProtected() ? 'protected' : 'private');
    }

    public function allows(string $visibility, ?string $scope): bool
    {
        return match ($visibility) {
            'public' => true,
            'private' => $scope === $this->declaration->class,
            'protected' => $scope !== null && (\is_a($scope, $this->root, true) || \is_a($this->root, $scope, true)),
        };
    }

    public function isReadable(): bool
    {
        return $this->getter !== null || $this->storage !== null;
    }

    public function isInitialized(object $object): bool
    {
        return \array_key_exists(self::keyOf($this->storage), Layout::fields($this->holder($object)));
    }

    /** Whether a listing of the object's properties has a value for it. */
    public function isListed(object $object): bool
    {
        return $this->getter !== null || ($this->storage !== null && $this->isInitialized($object));
    }

    /** Runs one of Scope's operations, with errors as they would be in the program. */
    public static function run(\Closure $operation, #[\SensitiveParameter] mixed ...$arguments): mixed
    {
        try {
            return $operation(...$arguments);
        } catch (\Error $error) {
            throw Errors::relocate(Errors::restate($error));
        }
    }

    private static function &runForReference(\Closure $operation, object $object, string $member): mixed
    {
        try {
            return $operation($object, $member);
        } catch (\Error $error) {
            throw Errors::relocate(Errors::restate($error));
        }
    }

    public function readRaw(object $object): mixed
    {
        $storage = $this->storage ?? Errors::raise("Must not read from virtual property {$this->label($object)}");

        return self::run(Scope::of($storage->class)->read, $object, $storage->name);
    }

    public function &referenceRaw(object $object): mixed
    {
        $storage = $this->storage ?? Errors::raise("Must not read from virtual property {$this->label($object)}");

        return self::runForReference(Scope::of($storage->class)->reference, $object, $storage->name);
    }

    public function writeRaw(object $object, #[\SensitiveParameter] mixed $value, ?bool $isStrict = null): mixed
    {
        $storage = $this->storage ?? Errors::raise("Must not write to virtual property {$this->label($object)}");

        return self::run(
            self::scopeFor($storage->class, $storage->getType(), $value, $isStrict)->write,
            $object,
            $storage->name,
            $value,
        );
    }

    /** The writer's mode matters only to a value that weak mode could convert. */
    public static function scopeFor(?string $class, ?\ReflectionType $type, mixed $value, ?bool $isStrict): object
    {
        $mayConvert =
            (\is_scalar($value) || $value instanceof \Stringable) &&
            !\in_array(\get_debug_type($value), \explode('|', \ltrim((string) $type, '?')), true);

        return $mayConvert && ($isStrict ?? Caller::isStrict()) ? Strict\Scope::of($class) : Scope::of($class);
    }

    private function caller(object $scope): \Closure
    {
        return $this->isDoubled ? $scope->callOwn : $scope->call;
    }

    private function holder(object $object): object
    {
        return $this->isLazy ? Lazy::loaded($object) : $object;
    }

    public function read(object $object): mixed
    {
        $object = $this->holder($object);
        if (!$this->isReadable()) {
            Errors::raise("Property {$this->label($object)} is write-only");
        }

        return $this->getter === null
            ? $this->readRaw($object)
            : self::run($this->caller(Scope::of($this->getter)), $object, $this->getMethod);
    }

    /** The get hook's method, or what gives the stored value, and null for none. False if there is no quick way. */
    public function reader(): string|\Closure|false
    {
        $field = $this->storage?->name;

        return match (true) {
            $this->getter !== null => $this->getMethod,
            $field === null || $this->storage->getDeclaringClass()->isInternal() => false,
            default => \Closure::bind(
                static fn(object $object): mixed => $object->$field ?? null,
                null,
                $this->storage->class,
            ),
        };
    }

    public function isSet(object $object): bool
    {
        return ($this->getter !== null || $this->storage === null || $this->isInitialized($object)) &&
            $this->read($object) !== null;
    }

    public function assign(object $object, #[\SensitiveParameter] mixed $value, ?bool $isStrict = null): void
    {
        if ($this->setter !== null) {
            self::run(
                $this->caller(self::scopeFor($this->setter, $this->settableType(), $value, $isStrict)),
                $object,
                $this->setMethod,
                $value,
            );
        } elseif ($this->storage !== null) {
            $this->writeRaw($object, $value, $isStrict);
        } else {
            Errors::raise("Property {$this->label($object)} is read-only");
        }
    }

    public function settableType(): ?\ReflectionType
    {
        return $this->setter === null
            ? $this->declaration->getType()
            : (new \ReflectionParameter([$this->setter, $this->setMethod], 0))->getType();
    }

    /** Throws unless the calling code may write. */
    private function demandWriter(string $operation): void
    {
        if ($this->write === $this->visibility || $this->allows($this->write, Caller::scope())) {
            return;
        }
        $scope = Caller::calledClass();
        $readonly = $this->write === 'protected' && $this->declaration->isReadOnly() ? ' readonly' : '';
        $from = $scope === null ? 'global scope' : 'scope ' . self::className($scope);
        Errors::raise(
            "Cannot $operation $this->write(set)$readonly property " .
                "{$this->label($this->declaration->class)} from $from",
        );
    }

    /** A write from the program: who may write is checked before any hook runs. */
    public function write(object $object, #[\SensitiveParameter] mixed $value): void
    {
        $object = $this->holder($object);
        if ($this->declaration->isReadOnly() && $this->isInitialized($object)) {
            Errors::raise("Cannot modify readonly property {$this->label($this->declaration->class)}");
        }
        if (($this->setter ?? $this->storage) !== null) {
            $this->demandWriter('modify');
        }
        $this->assign($object, $value);
    }

    /**
     * A fetch for writing, as in `$object->name[] = 1` or `&$object->name`. An object may always be changed in place.
     */
    public function &modify(object $object): mixed
    {
        $object = $this->holder($object);
        if ($this->getsReference) {
            return self::runForReference(Scope::of($this->getter)->callForReference, $object, $this->getMethod);
        }
        $value = $this->isHooked || $this->isInitialized($object) ? $this->read($object) : null;
        if (\is_object($value)) {
            return $value;
        }
        if ($this->isHooked) {
            Errors::raise("Indirect modification of {$this->label($object)} is not allowed");
        }
        if ($this->declaration->isReadOnly()) {
            Errors::raise("Cannot indirectly modify readonly property {$this->label($this->declaration->class)}");
        }
        $this->demandWriter('indirectly modify');

        return $this->referenceRaw($object);
    }

    public function unset(object $object): void
    {
        if ($this->isHooked) {
            Errors::raise("Cannot unset hooked property {$this->label($object)}");
        }
        if ($this->declaration->isReadOnly() && $this->isInitialized($object)) {
            Errors::raise("Cannot unset readonly property {$this->label($this->declaration->class)}");
        }
        $this->demandWriter('unset');
        self::run(Scope::of($this->storage->class)->unset, $object, $this->name);
    }
}
