<?php

final class Label
{
    private string $text = '';

    public function getText(): string
    {
        return $this->text;
    }

    public function setText(string $value): void
    {
        $this->text = trim($value);
    }

    public function __get(string $name)
    {
        return match ($name) {
            'text' => $this->getText(),
        };
    }

    public function __set(string $name, mixed $value)
    {
        match ($name) {
            'text' => $this->setText($value),
        };
    }
}

// The compiler does not see into eval.
$write = eval('return function ($label) { for ($sum = $i = 0; $i < 200_000; $i++) { $label->text = "fragile"; $sum += strlen($label->text); } return $sum; };');

return fn () => $write(new Label());
