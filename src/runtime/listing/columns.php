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
            $reader =
                $index_key === null && \is_object($row) ? self::$readers[$row::class][$column_key ?? ''] ?? null : null;
            if ($reader instanceof \Closure && ($value = $reader($row)) !== null) {
                $result[] = $value;
                continue;
            }
            foreach ($column_key === null ? [$row] : self::cell($row, $column_key) as $value) {
                $index = $index_key === null ? [] : self::cell($row, $index_key);
                $index === [] ? ($result[] = $value) : ($result[$index[0] ?? ''] = $value);
            }
        }

        return $result;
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
            if ($isEitherStoredOrComputed && Shortcut::isDirect($layout, $property)) {
                $readers[$name] = Shortcut::readerOf($property);
            }
        }

        return \array_filter($readers);
    }
}
