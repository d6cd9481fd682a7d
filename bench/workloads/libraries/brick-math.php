<?php

use Brick\Math\BigDecimal;
use Brick\Math\BigInteger;
use Brick\Math\Internal\Calculator;

require LIBRARIES . '/Brick/Math/autoload.php';

Calculator::set(new Calculator\NativeCalculator());

return function () {
    $factorial = BigInteger::one();
    foreach (range(2, 300) as $n) {
        $factorial = $factorial->multipliedBy($n);
    }

    return [(string) $factorial->quotient(BigInteger::of(7)->power(40)), (string) BigDecimal::of(2)->sqrt(40)];
};
