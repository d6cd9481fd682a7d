<?php

// The methods that PHP's reflection classes gain in compiled code.

namespace Howdah\View;

interface ClassOperators
{
    /** @return list<\ReflectionMethod> */
    public function getOperators(): array;

    /** @throws \ReflectionException */
    public function getOperator(string $symbol): \ReflectionMethod;

    public function hasOperator(string $symbol): bool;
}

interface MethodOperators
{
    public function isOperator(): bool;
}
