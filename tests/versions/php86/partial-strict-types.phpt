--TEST--
The file that binds an argument decides whether it is converted
--FILE--
<?php
declare(strict_types=1);

function twice(int $n, string $text): string { return str_repeat($text, $n); }
$name = 'twice';
foreach ([fn () => twice('2', ?), fn () => $name('2', ?), fn () => twice(?, 'a')('2'), fn () => $name(?, 'a')('2')] as $try) {
    try { $try(); } catch (TypeError) { echo "refused\n"; }
}
echo implode(array_map(twice(?, 'a'), ['2'])), implode(array_map($name(?, 'b'), ['2'])), "\n";
--EXPECT--
refused
refused
refused
refused
aabb
