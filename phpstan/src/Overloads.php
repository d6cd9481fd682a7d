<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Reflection\ClassReflection;
use PHPStan\Type\ObjectType;
use PHPStan\Type\Type;

/** Finds the method that overloads an operator, in any spelling. */
final class Overloads
{
    /** The method and the marker interface of each operator. */
    public const OPERATORS = [
        '+' => ['__add', 'Addable'],
        '-' => ['__sub', 'Subtractable'],
        '*' => ['__mul', 'Multipliable'],
        '/' => ['__div', 'Divisible'],
        '%' => ['__mod', 'Modulable'],
        '**' => ['__pow', 'Exponentiable'],
        '.' => ['__concat', 'Concatenable'],
        '&' => ['__bitwiseAnd', 'Andable'],
        '|' => ['__bitwiseOr', 'Orable'],
        '^' => ['__bitwiseXor', 'Xorable'],
        '<<' => ['__shiftLeft', 'LeftShiftable'],
        '>>' => ['__shiftRight', 'RightShiftable'],
        '~' => ['__bitwiseNot', 'Invertible'],
        '==' => ['__equals', 'Equatable'],
        '<=>' => ['__compareTo', 'Comparable'],
        '~=' => ['__approxEquals', 'Approximable'],
    ];

    /** @var array<string, array<string, array<string, string>>> By class, symbol and side. */
    private array $attributed = [];

    /**
     * @param 'LeftSide'|'RightSide' $side
     * @return ?string The method's name. A type that is only known by its marker need not have that method.
     */
    public function methodOf(Type $type, string $symbol, string $side): ?string
    {
        [$method, $marker] = self::OPERATORS[$symbol] ?? [null, null];
        if (
            $method === null ||
            !$type->isObject()->yes() ||
            !(new ObjectType("Howdah\\$marker"))->isSuperTypeOf($type)->yes()
        ) {
            return null;
        }
        $isBoundToOtherSide = false;
        foreach ($type->getObjectClassReflections() as $class) {
            foreach ([$class, ...$class->getParents(), ...$class->getInterfaces()] as $ancestor) {
                $bySide = $this->attributedIn($ancestor)[$symbol] ?? [];
                if (isset($bySide[$side]) || ($ancestor->getNativeReflection()->hasMethod($method) && $bySide === [])) {
                    return $bySide[$side] ?? $method;
                }
                $isBoundToOtherSide = $isBoundToOtherSide || $bySide !== [];
            }
        }

        return $isBoundToOtherSide ? null : $method;
    }

    /** @return array<string, array<string, string>> */
    private function attributedIn(ClassReflection $class): array
    {
        if (isset($this->attributed[$class->getName()])) {
            return $this->attributed[$class->getName()];
        }
        $found = [];
        foreach ($class->getNativeReflection()->getMethods() as $method) {
            $isOwn = $method->getDeclaringClass()->getName() === $class->getName();
            if (!$isOwn || $method->getAttributes('Howdah\Operator') === []) {
                continue;
            }
            foreach ($class->getNativeMethod($method->getName())->getAttributes() as $attribute) {
                $arguments = $attribute->getName() === 'Howdah\Operator' ? $attribute->getArgumentTypes() : [];
                $symbol = isset($arguments['symbol']) ? $arguments['symbol']->getConstantStrings() : [];
                $side = isset($arguments['side']) ? $arguments['side']->getEnumCases() : [];
                foreach ($symbol === [] ? [] : ['LeftSide', 'RightSide'] as $name) {
                    if ($side === [] || $side[0]->getEnumCaseName() === $name) {
                        $found[$symbol[0]->getValue()][$name] = $method->getName();
                    }
                }
            }
        }

        return $this->attributed[$class->getName()] = $found;
    }
}
