<?php

namespace Howdah\V3;

use Howdah\AbstractProperty;
use Howdah\HasHooks;
use Howdah\Hooked;
use Howdah\Modifiers;

if (\class_exists('Howdah\V3\Records', false)) {
    return;
}

/** What the compiler has recorded on one class and on the traits that it uses. */
final class Records
{
    /** @var array<string, self> */
    private static array $known = [];

    /** @var array<string, AbstractProperty> */
    public array $abstract = [];
    /** @var list<string> */
    public array $final = [];
    /** @var list<string> */
    public array $promoted = [];
    public bool $isReadOnly = false;
    /** Whether PHP's own reflection may answer otherwise than 8.4's, for this class or for what it inherits. */
    public bool $differs;

    public static function of(string $class): self
    {
        return self::$known[$class] ??= new self(new \ReflectionClass($class));
    }

    /**
     * @param list<\ReflectionAttribute<object>> $attributes
     * @return list<\ReflectionAttribute<object>> Those that the source has.
     */
    public static function without(array $attributes): array
    {
        $own = [AbstractProperty::class, Modifiers::class, Hooked::class, Lowered::class];

        return \array_values(
            \array_filter(
                $attributes,
                static fn(\ReflectionAttribute $found): bool => !\in_array($found->getName(), $own, true),
            ),
        );
    }

    private function __construct(\ReflectionClass $class)
    {
        foreach ($class->getAttributes(AbstractProperty::class) as $attribute) {
            $record = $attribute->newInstance();
            $this->abstract[$record->name] = $record;
        }
        if ($modifiers = ($class->getAttributes(Modifiers::class)[0] ?? null)?->newInstance()) {
            $this->final = $modifiers->final;
            $this->promoted = $modifiers->promoted;
            $this->isReadOnly = $modifiers->readonly;
        }
        $this->differs =
            $modifiers !== null || $this->abstract !== [] || $class->isTrait() || $class->isSubclassOf(HasHooks::class);
        foreach ($class->getTraitNames() as $trait) {
            $this->borrow(self::of($trait), $trait, $class);
        }
        foreach (\array_filter([\get_parent_class($class->name), ...$class->getInterfaceNames()]) as $supertype) {
            $this->differs = $this->differs || self::of($supertype)->differs;
        }
    }

    private function borrow(self $records, string $trait, \ReflectionClass $class): void
    {
        $isOpen = static fn(AbstractProperty $record): bool => !isset(Layout::of($class->name)->named[$record->name]) ||
            isset(Layout::of($trait)->named[$record->name]);
        $this->abstract += \array_filter($records->abstract, $isOpen);
        \array_push($this->final, ...$records->final);
        \array_push($this->promoted, ...$records->promoted);
        $this->differs = $this->differs || $records->abstract !== [] || $records->final !== [];
    }
}
