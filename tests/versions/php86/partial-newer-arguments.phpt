--TEST--
Partial application of built-in functions with arguments that older versions refuse
--FILE--
<?php
echo json_encode(array_map(round(?, 1, RoundingMode::PositiveInfinity), [1.21, -1.29])), "\n";
echo round(?, mode: RoundingMode::HalfEven)(2.5), "\n";
echo json_encode(iterator_to_array(?, false)(['a' => 1])), "\n";
--EXPECT--
[1.3,-1.2]
2
[1]
