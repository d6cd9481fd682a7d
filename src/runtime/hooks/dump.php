<?php

namespace Howdah\V3;

/**
 * `var_dump` lists properties that have no value yet. `__debugInfo` cannot, so they go in as marks that are then
 * replaced.
 */
final class Dump
{
    private const MARK = "\0howdah uninitialized ";

    public static bool $marksBlanks = false;

    /** @return array<mixed> */
    public static function valuesOf(object $object): array
    {
        $values = Members::storedValues($object);
        $listed = [];
        foreach (self::$marksBlanks ? Layout::of($object)->stored : [] as $property) {
            $type = $property->declaration->getType();
            if ($type !== null || \array_key_exists($property->key(), $values)) {
                $listed[$property->key()] = self::MARK . $type;
            }
        }

        return \array_replace($listed, $values);
    }

    public static function withBlanks(string $dump): string
    {
        $lines = \explode("\n", $dump);
        $headers = [];
        foreach ($lines as $number => $line) {
            if (\preg_match('/^( *)&?object\(.* \(\d+\) \{$/', $line, $header)) {
                $headers["$header[1]  "] = $number;
            } elseif (\preg_match('/^( *)string\(\d+\) "\x00howdah uninitialized (.*)"$/', $line, $mark)) {
                $lines[$number] = "$mark[1]uninitialized($mark[2])";
                $lines[$headers[$mark[1]]] = \preg_replace_callback(
                    '/\d+(?=\) \{$)/',
                    static fn(array $count): int => $count[0] - 1,
                    $lines[$headers[$mark[1]]],
                );
            }
        }

        return \implode("\n", $lines);
    }

    public static function var_dump(mixed $value, mixed ...$values): void
    {
        if (!Export::isNeeded([$value, $values])) {
            \var_dump($value, ...$values);

            return;
        }
        \ob_start();
        Dump::$marksBlanks = true;
        try {
            \var_dump($value, ...$values);
        } finally {
            Dump::$marksBlanks = false;
            echo Dump::withBlanks(\ob_get_clean());
        }
    }
}
