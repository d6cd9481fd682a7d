<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** `array_column` for rows that may be lowered objects. */
final class Columns
{
    /**
     * @var array<string, array<string, string|\Closure>> By class and name: a virtual property's getter, or what
     * fetches the field.
     */
    private static array $readers = [];

    /** @var array<string, array{\Closure, array<string, string>}> By class: what reads fields, and those by name. */
    private static array $fields = [];

    public static function holdsLowered(mixed $rows): bool
    {
        if (\is_array($rows)) {
            foreach ($rows as $row) {
                if ($row instanceof HasHooks) {
                    return true;
                }
            }
        }

        return false;
    }

    /** @return array<mixed> */
    public static function array_column(mixed $array, mixed $column_key, mixed $index_key = null): array
    {
        $first = \is_array($array) ? $array[0] ?? ($array[\array_key_first($array) ?? 0] ?? null) : null;
        if ($first instanceof HasHooks && \is_string($column_key ?? $index_key)) {
            $column = self::ofOneClass($array, $first::class, $column_key, $index_key);
            if ($column !== null) {
                return $column;
            }
        }
        $hasObject = $hasLowered = false;
        foreach (\is_array($array) ? $array : [] as $row) {
            $hasObject = $hasObject || \is_object($row);
            $hasLowered = $hasLowered || $row instanceof HasHooks;
        }
        $isUsual = \is_array($array) && \is_string($column_key) && ($index_key === null || \is_string($index_key));
        if ($isUsual && !$hasObject) {
            return \array_column($array, $column_key, $index_key);
        }
        if (!$hasLowered) {
            return Property::run(Scope::of(Caller::scope())->column, $array, $column_key, $index_key);
        }
        // With no rows, PHP still checks the other arguments.
        $result = $isUsual ? [] : Property::run(Scope::of(null)->column, [], $column_key, $index_key);
        foreach ($array as $row) {
            foreach ($column_key === null ? [$row] : self::cell($row, $column_key) as $value) {
                $index = $index_key === null ? [] : self::cell($row, $index_key);
                $index === [] ? ($result[] = $value) : ($result[$index[0] ?? ''] = $value);
            }
        }

        return $result;
    }

    /**
     * The quick way, for rows of one class: PHP's own function on the fields, or a loop over one get hook.
     *
     * @param array<mixed> $rows
     * @return array<mixed>|null
     */
    private static function ofOneClass(array $rows, string $class, ?string $column, mixed $index): ?array
    {
        foreach ($rows as $row) {
            if (!\is_object($row) || $row::class !== $class) {
                return null;
            }
        }
        [$inScope, $fields] = self::$fields[$class] ??= self::fieldsOf($class);
        $hasFields = $column === null || isset($fields[$column]);
        if ($hasFields && ($index === null || (\is_string($index) && isset($fields[$index])))) {
            return $inScope(
                $rows,
                $column === null ? null : $fields[$column],
                $index === null ? null : $fields[$index],
            );
        }
        $getter =
            $index === null ? (self::$readers[$class] ??= self::readersOf(Layout::of($class)))[$column] ?? null : null;
        if (!\is_string($getter)) {
            return null;
        }
        $values = [];
        foreach ($rows as $row) {
            $values[] = $row->$getter();
        }

        return $values;
    }

    /** @return array{\Closure, array<string, string>} */
    private static function fieldsOf(string $class): array
    {
        $layout = Layout::of($class);
        $isStored = static fn(Property $property): bool => $property->storage !== null &&
            $property->getter === null &&
            $property->spares === [] &&
            $layout->isDirect($property);
        // The author's __isset() would be asked about a field that has no value.
        $stored = Magic::hasOwn($class, 'isset') ? [] : \array_filter($layout->named, $isStored);
        $private = \array_filter($stored, static fn(Property $property): bool => $property->storage->isPrivate());
        $scope = $private === [] ? $class : \reset($private)->storage->class;
        $fields = [];
        foreach ($stored as $name => $property) {
            if ($property->storage->isPublic() || $property->storage->class === $scope) {
                $fields[$name] = $property->storage->name;
            }
        }
        $column = static fn(array $rows, ?string $column, ?string $index): array => \array_column(
            $rows,
            $column,
            $index,
        );

        return [\Closure::bind($column, null, $scope), $fields];
    }

    /**
     * A row's value for one column, in a list that is empty if it has none.
     *
     * @return list<mixed>
     */
    private static function cell(mixed $row, int|string $column): array
    {
        if (!\is_object($row)) {
            return \array_column([$row], $column);
        }
        $reader = (self::$readers[$row::class] ??= self::readersOf(Layout::of($row)))[$column] ?? null;
        if (\is_string($reader)) {
            return [$row->$reader()];
        }
        if ($reader && ($value = $reader($row)) !== null) {
            return [$value];
        }
        $property = Layout::of($row)->findLowered((string) $column);
        if ($property === null) {
            return (Scope::of(Caller::scope())->column)([$row], $column);
        }
        // Where nothing is stored yet, PHP asks the get hook, and then runs it again.
        $hasValue = $property->storage === null || $property->isInitialized($row) || $property->isSet($row);

        return $hasValue ? [$property->read($row)] : [];
    }

    /** @return array<string, string|\Closure> */
    private static function readersOf(Layout $layout): array
    {
        $readers = [];
        foreach ($layout->named as $name => $property) {
            $isEitherStoredOrComputed = ($property->storage === null) !== ($property->getter === null);
            if ($isEitherStoredOrComputed && $layout->isDirect($property)) {
                $readers[$name] = $property->reader();
            }
        }

        return \array_filter($readers);
    }
}
