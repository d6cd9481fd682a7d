<?php

declare(strict_types=1);

final class Temperature
{
    private float $celsius = 0.0;

    public function getFahrenheit(): float
    {
        return $this->celsius * 1.8 + 32;
    }

    public function setFahrenheit(float $value): void
    {
        $this->celsius = ($value - 32) / 1.8;
    }
}

function warm(Temperature $room): float
{
    $sum = 0.0;
    for ($i = 0; $i < 400_000; $i++) {
        $room->setFahrenheit($i * 0.5);
        $sum += $room->getFahrenheit();
    }

    return $sum;
}

return fn (): float => warm(new Temperature());
