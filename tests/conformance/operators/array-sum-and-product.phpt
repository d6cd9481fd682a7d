--TEST--
array_sum and array_product fold an array that holds an object with the operator
--FILE--
<?php
namespace Shop;

use function array_sum as total;

final class Term
{
    public function __construct(public string $text) {}
    public operator +(Term|int $other, \OperandPosition $side): Term { return $this->with('+', $other, $side); }
    public operator *(Term|int $other, \OperandPosition $side): Term { return $this->with('*', $other, $side); }

    private function with(string $symbol, Term|int $other, \OperandPosition $side): Term
    {
        $texts = [$this->text, $other->text ?? $other];
        return new Term('(' . implode($symbol, $side === \OperandPosition::LeftSide ? $texts : array_reverse($texts)) . ')');
    }
}

function twice(array $terms) { return array_sum($terms) * 2; }

$terms = ['x' => new Term('a'), 'y' => new Term('b')];
echo array_sum($terms)->text, ' ', array_product([1, 2, ...$terms])->text, ' ', array_sum([new Term('a')])->text, "\n";
echo total(array: $terms)->text, ' ', array_sum(...[$terms])->text, ' ', array_map(array_product(...), [$terms])[0]->text, "\n";
echo twice($terms)->text, ' ', twice([1, '2', 0.5]), ' ', twice([]), ' ', array_product([]), ' ', count($terms), "\n";
try {
    array_sum(json_decode('"text"'));
} catch (\TypeError $error) {
    echo $error->getMessage(), "\n";
}
--EXPECT--
(a+b) ((2*a)*b) a
(a+b) (a+b) (a*b)
((a+b)*2) 7 0 1 2
array_sum(): Argument #1 ($array) must be of type array, string given
