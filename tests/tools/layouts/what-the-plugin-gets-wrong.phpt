--FILE--
<?php
while($a){break 1;}
$a='App\Models'.'App\traits'.'it\'s'.'$5';
$b=- $a**2  .  ($c+1);
$file=fopen( $name,'r') or die( 'No file' );
$length=$aRatherLongNameForAText|>trim(...)|>strtolower(...)|>htmlspecialchars(...)|>strlen(...);
$made=(new Order)->total;
--EXPECT--
<?php
while ($a) {
    break 1;
}
$a = "App\Models" . 'App\traits' . 'it\'s' . '$5';
$b = -$a ** 2 . ($c + 1);
$file = fopen($name, "r") or die("No file");
$length = $aRatherLongNameForAText
    |> trim(...)
    |> strtolower(...)
    |> htmlspecialchars(...)
    |> strlen(...)
;
$made = (new Order())->total;
