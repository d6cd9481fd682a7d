<?php

final class Rectangle
{
    public function __construct(private int $width, private int $height)
    {
    }

    public function getArea(): int
    {
        return $this->width * $this->height;
    }

    public function __get(string $name)
    {
        return match ($name) {
            'area' => $this->getArea(),
        };
    }
}

// The compiler does not see into eval.
$read = eval('return function ($shape) { for ($sum = $i = 0; $i < 500_000; $i++) { $sum += $shape->area; } return $sum; };');

return fn () => $read(new Rectangle(3, 4));
