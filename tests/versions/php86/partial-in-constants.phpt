--TEST--
A partial application in a constant expression
--FILE--
<?php
const PAD = str_pad(?, 3, '.');
final class Format
{
    public const WRAP = self::wrap('<', ?);
    public Closure $repeat = str_repeat(?, self::TIMES);
    private const TIMES = 2;
    private static function wrap(string $mark, string $text): string { return $mark . $text; }
    public static function apply(string $text, Closure $step = self::wrap('>', ?)): string { return $step($text); }
}
function counter(): string { static $step = str_repeat('-', ?); return $step(2); }
echo (PAD)('a'), (Format::WRAP)('b'), (new Format()->repeat)('c'), Format::apply('d'), counter(), "\n";
$copy = clone(?, ['n' => 2]);
echo $copy((object) ['n' => 1])->n, "\n";
--EXPECT--
a..<bcc>d--
2
