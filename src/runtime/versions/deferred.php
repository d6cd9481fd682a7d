<?php

namespace Howdah\V2;

/** Runs code from a constant expression, where only `new` can, and leaves its value in a constant. */
final class Deferred
{
    /** @param string $name Of the constant, and of the function that gives the code as a closure. */
    public function __construct(string $name, ?string $scope = null)
    {
        \defined($name) || \define($name, \Closure::bind($name(), null, $scope)());
    }
}
