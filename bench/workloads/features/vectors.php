<?php

declare(strict_types=1);

final class Vector
{
    public function __construct(public readonly float $x, public readonly float $y, public readonly float $z)
    {
    }

    public operator +(Vector $other, OperandPosition $side): Vector
    {
        return new Vector($this->x + $other->x, $this->y + $other->y, $this->z + $other->z);
    }

    public operator *(float $factor, OperandPosition $side): Vector
    {
        return new Vector($this->x * $factor, $this->y * $factor, $this->z * $factor);
    }
}

final class Projectile
{
    public function __construct(public Vector $place, private Vector $velocity)
    {
    }

    public function step(Vector $gravity, float $seconds): void
    {
        $this->velocity += $seconds * $gravity;
        $this->place += $this->velocity * $seconds;
    }
}

function height(int $steps): float
{
    $ball = new Projectile(new Vector(0, 0, 0), new Vector(3, 4, 50));
    $gravity = new Vector(0, 0, -9.81);
    for ($i = 0; $i < $steps; $i++) {
        $ball->step($gravity, 0.0001);
    }

    return $ball->place->z;
}

return fn (): float => height(60_000);
