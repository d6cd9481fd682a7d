--FILE--
<?php
$a=match($value)is{['percent'=>int&1 ..= 100&$percent]=>1, // beside an arm

// above an arm
Line(packets:1,tea:Tea(:$name,price:Money(cents:>1000|< -5,currency:'EUR'|'USD')),tags:[1,2,...])=>label($name),
? int,INT | string,^ $pinned,Suit :: Hearts=>2,
[
 // above an element
 'a'=>1, // beside an element
 'b'=>_( x:null ), ...]=>3,
int /* anywhere else */ |  null=>4,
default=>match($a){is<0=>1,is(int)=>2,3=>$a~=$b&&$c==$d}};
if((!$a) is true&&($b is int)===$c&&!($d is Foo|Bar)||($a+1) is 3){}
--EXPECT--
<?php
$a = match ($value) is {
    ["percent" => int & 1..=100 & $percent] => 1, // beside an arm

    // above an arm
    Line(
        packets: 1,
        tea: Tea(
            :$name,
            price: Money(cents: >1000 | <-5, currency: "EUR" | "USD"),
        ),
        tags: [1, 2, ...],
    ) => label($name),
    ?int, int|string, ^$pinned, Suit::Hearts => 2,
    [
        // above an element
        "a" => 1, // beside an element
        "b" => _(x: null),
        ...
    ] => 3,
    int /* anywhere else */ |  null => 4,
    default => match ($a) {
        is <0 => 1,
        is (int) => 2,
        3 => $a ~= $b && $c == $d,
    },
};
if (
    ((!$a) is true && ($b is int) === $c && !($d is Foo|Bar)) ||
    ($a + 1) is 3
) {
}
