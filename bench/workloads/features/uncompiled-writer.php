<?php

final class Label
{
    public string $text = '' {
        set => trim($value);
    }
}

// The compiler does not see into eval.
$write = eval('return function ($label) { for ($sum = $i = 0; $i < 200_000; $i++) { $label->text = "fragile"; $sum += strlen($label->text); } return $sum; };');

return fn () => $write(new Label());
