<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Reflection\ClassReflection;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Reflection\MethodsClassReflectionExtension;
use PHPStan\Reflection\ReflectionProvider;
use PHPStan\Type\ObjectType;

/** The methods that compiled code can call without a declaration: `[$price, '+']` and `$class->getOperators()`. */
final class OperatorMethods implements MethodsClassReflectionExtension
{
    private const REFLECTION = [
        \ReflectionClass::class => 'Howdah\View\ClassOperators',
        \ReflectionMethod::class => 'Howdah\View\MethodOperators',
    ];

    public function __construct(private readonly Overloads $overloads, private readonly ReflectionProvider $classes) {}

    public function hasMethod(ClassReflection $classReflection, string $methodName): bool
    {
        return $this->find($classReflection, $methodName) !== null;
    }

    public function getMethod(ClassReflection $classReflection, string $methodName): MethodReflection
    {
        return $this->find($classReflection, $methodName) ?? throw new \LogicException("No method $methodName");
    }

    private function find(ClassReflection $class, string $name): ?MethodReflection
    {
        if (isset(Overloads::OPERATORS[$name])) {
            $type = new ObjectType($class->getName(), classReflection: $class);
            $method =
                $this->overloads->methodOf($type, $name, 'LeftSide') ??
                $this->overloads->methodOf($type, $name, 'RightSide');

            return $method !== null && $class->hasNativeMethod($method) ? $class->getNativeMethod($method) : null;
        }
        foreach (self::REFLECTION as $reflector => $stub) {
            if ($class->is($reflector) && $this->classes->getClass($stub)->hasNativeMethod($name)) {
                return $this->classes->getClass($stub)->getNativeMethod($name);
            }
        }

        return null;
    }
}
