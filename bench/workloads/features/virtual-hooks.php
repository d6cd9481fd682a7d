<?php

declare(strict_types=1);

final class Temperature
{
    private float $celsius = 0.0;

    public float $fahrenheit {
        get => $this->celsius * 1.8 + 32;
        set {
            $this->celsius = ($value - 32) / 1.8;
        }
    }
}

function warm(Temperature $room): float
{
    $sum = 0.0;
    for ($i = 0; $i < 400_000; $i++) {
        $room->fahrenheit = $i * 0.5;
        $sum += $room->fahrenheit;
    }

    return $sum;
}

return fn (): float => warm(new Temperature());
