<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Variables', false)) {
    return;
}

final class Variables
{
    /**
     * @param array<string, mixed> $variables
     * @return array<string, mixed>
     */
    public static function withoutTemporaries(array $variables, string $prefix): array
    {
        foreach (\preg_grep("/^$prefix/", \array_keys($variables)) as $name) {
            unset($variables[$name]);
        }

        return $variables;
    }
}
