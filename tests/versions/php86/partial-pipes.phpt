--TEST--
A partial application in a pipe
--FILE--
<?php
function note(string $text): string { echo "[$text]"; return $text; }
function three($a, $b = 'b', $c = 'c') { return "$a$b$c"; }
final class Joiner { public function join(string $a, string $b): string { return "$a+$b"; } }

echo note('left') |> three(note('bound'), ?) |> three(?, note('later')), "\n";
echo 'x' |> three(c: ?, a: 1), ' ', 'x' |> three(1, ...), ' ', 'x' |> three(?, ...), ' ', 'x' |> three(a: 1, ...), "\n";
echo note('a') |> new Joiner()->{note('join')}('b', ?), "\n";
$v = 1;
echo $v |> three($v = 2, ?), ' ', ($v = 3) |> three(?, $v), ' ', 'a' |> three('b' |> three(note('n'), ?), ?), "\n";
foreach ([fn () => [1] |> array_pop(?), fn () => 1 |> three(?, ?)] as $try) {
    try { $try(); } catch (Error $error) { echo $error::class, "\n"; }
}
--EXPECT--
[left][bound][later]boundleftclaterc
1bx 1xc xbc 1xc
[a][join]b+a
21c 33c [n]nbcac
Error
ArgumentCountError
