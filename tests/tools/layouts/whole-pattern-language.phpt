--FILE--
<?php
pattern   Port=int&1..=65535;
/** An order. */
pattern Order=['id'=>int&>0,?'note'=>?string,'lines'=>list<['sku'=>regex('/^[A-Z]{3}-\d+$/'),'qty'=>int&>0]>,...];
$order=json_decode($body,true)  AS  Order;
$order=json_decode($body,true) as ['customer'=>['name'=>string,'email'=>string],'tags'=>array < string , list<int> >,... $others];
$a is [$first,... $middle,$last]&&$b is !null&&$c is int&! 0;
$a is > ^ $min|Limit::LOW ..= ^$high|^( $b.' c' )|^$d[ 'e f' ]|list<>0>;
$a is Order(total ( ):>100,id:regex('/(?<y>\d)/',y:$y));
array_filter($rows,?is['active'=>true,...]);
$json|>decode(...)|>(? as Order);
foreach(($rows as list) as $row){}
function check($payload){return $payload as ['customer'=>string,'lines'=>list<int>,'total'=>int|float,'x'=>1];}
echo match($a)is{
[$x,$y]if$x>$y=>1,
1,2, if($b)=>2, // small
Line(packets:$packets,tea:Tea(:$name)) if $packets>100&&str_starts_with($name,'Earl Grey')=>discount($packets),
Line(
packets:$packets) if $packets>1=>3,
default=>0};
echo match($a){1 if $b=>1,is int if !$b=>2};
--EXPECT--
<?php
pattern Port = int & 1..=65535;
/** An order. */
pattern Order = [
    "id" => int & >0,
    ?"note" => ?string,
    "lines" => list<["sku" => regex('/^[A-Z]{3}-\d+$/'), "qty" => int & >0]>,
    ...
];
$order = json_decode($body, true) as Order;
$order = json_decode($body, true) as [
    "customer" => ["name" => string, "email" => string],
    "tags" => array<string, list<int>>,
    ...$others
];
$a is [$first, ...$middle, $last] && $b is !null && $c is int & !0;
$a is >^$min | Limit::LOW..=^$high | ^( $b.' c' ) | ^$d[ 'e f' ] | list<>0>;
$a is Order(total(): >100, id: regex('/(?<y>\d)/', y: $y));
array_filter($rows, ? is ["active" => true, ...]);
$json |> decode(...) |> (? as Order);
foreach (($rows as list) as $row) {
}
function check($payload)
{
    return $payload as [
        "customer" => string,
        "lines" => list<int>,
        "total" => int|float,
        "x" => 1,
    ];
}
echo match ($a) is {
    [$x, $y] if $x > $y => 1,
    1, 2 if $b => 2, // small
    Line(packets: $packets, tea: Tea(:$name))
        if $packets > 100 && str_starts_with($name, "Earl Grey")
        => discount($packets),
    Line(
        packets: $packets,
    ) if $packets > 1 => 3,
    default => 0,
};
echo match ($a) {
    1 if $b => 1,
    is int if !$b => 2,
};
