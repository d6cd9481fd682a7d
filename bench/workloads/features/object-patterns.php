<?php

declare(strict_types=1);

final class Circle
{
    public function __construct(public readonly float $radius)
    {
    }
}

final class Rectangle
{
    public function __construct(public readonly float $width, public readonly float $height)
    {
    }
}

function area(object $shape): float
{
    return match ($shape) is {
        Circle(radius: <=0) => 0.0,
        Circle(:$radius) => M_PI * $radius * $radius,
        Rectangle(:$width, :$height) => $width * $height,
        default => -1.0,
    };
}

return function (): float {
    $shapes = [new Circle(2), new Circle(0), new Rectangle(2, 3), new stdClass()];
    for ($sum = 0.0, $i = 0; $i < 600_000; $i++) {
        $sum += area($shapes[$i & 3]);
    }

    return $sum;
};
