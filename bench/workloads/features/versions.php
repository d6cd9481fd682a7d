<?php

declare(strict_types=1);

class Version
{
    public function __construct(public readonly int $major, public readonly int $minor)
    {
    }

    public operator <=>(Version $other): int
    {
        return $this->major <=> $other->major ?: $this->minor <=> $other->minor;
    }
}

function countOlder(Version $installed, Version $wanted): int
{
    $count = 0;
    for ($i = 0; $i < 600_000; $i++) {
        $count += $installed < $wanted ? 1 : 0;
    }

    return $count;
}

return fn (): int => countOlder(new Version(1, 9), new Version(1, 10));
