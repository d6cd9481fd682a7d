--FILE--
<?php
final class Ops{
public static operator  *(Money $a,int|string $b):Money{return $b*$a;}
static operator-(Money $a):Money{return $a->negated();}
public readonly int $x=1;
#[Override] const A=1;
}
array_reduce($a,+ ( ... ),0);
usort($a,<=>(...));
$near=~=(...);$b=$a~=$c;
$f=str_replace( 'a',?,subject:? );
$g=$object->method( 1,... );
$text|>str_replace('a','b',?)|>Text::wrap(?,80);
$h=aFunctionWithARatherLongName($aFirstArgumentWithALongName,?,$aThirdArgument,...);
CONFIG->debug=true;
Config::CURRENT->hits++;
--EXPECT--
<?php
final class Ops
{
    public static operator *(Money $a, int|string $b): Money
    {
        return $b * $a;
    }
    static operator -(Money $a): Money
    {
        return $a->negated();
    }
    public readonly int $x = 1;
    #[Override]
    const A = 1;
}
array_reduce($a, +(...), 0);
usort($a, <=>(...));
$near = ~=(...);
$b = $a ~= $c;
$f = str_replace("a", ?, subject: ?);
$g = $object->method(1, ...);
$text |> str_replace("a", "b", ?) |> Text::wrap(?, 80);
$h = aFunctionWithARatherLongName(
    $aFirstArgumentWithALongName,
    ?,
    $aThirdArgument,
    ...,
);
CONFIG->debug = true;
Config::CURRENT->hits++;
