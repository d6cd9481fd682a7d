<?php

namespace Howdah\V3;

use Howdah\AbstractProperty;

if (\class_exists('Howdah\V3\StandIn', false)) {
    return;
}

/** Only PHP can make a ReflectionType or a ReflectionAttribute, so an abstract property gets a class to reflect on. */
final class StandIn
{
    /** @var array<int, \ReflectionClass<object>> By the record's id. Records are kept for good. */
    private static array $known = [];

    /** @return \ReflectionClass<object> With the property, and the abstract methods `get` and `set`. */
    public static function of(AbstractProperty $record, string $owner): \ReflectionClass
    {
        return self::$known[\spl_object_id($record)] ??= self::declare(
            $record,
            $owner,
            'AbstractProperty' . \count(self::$known),
        );
    }

    /** @return \ReflectionClass<object> */
    private static function declare(AbstractProperty $record, string $owner, string $name): \ReflectionClass
    {
        $class = __NAMESPACE__ . "\\$name";
        // An argument may be any value, so the code takes each from a constant.
        \define("{$class}Arguments", \array_column($record->attributes, 1));
        $attributes = '';
        foreach ($record->attributes as $position => [$attribute, $arguments]) {
            $write = static fn(int|string $key): string => (\is_int($key) ? '' : "$key: ") .
                "{$name}Arguments[$position][" .
                \var_export($key, true) .
                ']';
            $attributes .= "#[\\$attribute(" . \implode(', ', \array_map($write, \array_keys($arguments))) . ')] ';
        }
        $reference = \in_array('&get', $record->hooks, true) ? '&' : '';
        // From 8.5 on, reflection gives the name of the class that `self` stands in.
        $self = \PHP_VERSION_ID >= 80500 ? "\\$owner" : 'self';
        [$type, $accepts] = \preg_replace_callback('/(?<![\w\\\\])self\b/', static fn(): string => $self, [
            $record->type ?? '',
            $record->accepts ?? ($record->type ?? ''),
        ]);
        $returns = $type === '' ? '' : ": $type";
        eval(
            'namespace ' .
                __NAMESPACE__ .
                "; abstract class $name {
            $record->doc $attributes public $type \$$record->name;
            abstract public function {$reference}get()$returns;
            abstract public function set($accepts \$value): void;
        }"
        );

        return new \ReflectionClass($class);
    }
}
