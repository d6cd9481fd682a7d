<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Analyser\NameScope;
use PHPStan\PhpDoc\TypeNodeResolver;
use PHPStan\PhpDoc\TypeNodeResolverAwareExtension;
use PHPStan\PhpDoc\TypeNodeResolverExtension;
use PHPStan\PhpDocParser\Ast\Type\GenericTypeNode;
use PHPStan\PhpDocParser\Ast\Type\TypeNode;
use PHPStan\Type\Accessory\HasOffsetValueType;
use PHPStan\Type\ArrayType;
use PHPStan\Type\MixedType;
use PHPStan\Type\Type;
use PHPStan\Type\TypeCombinator;

/** The types of `!p` and of `['key' => p, ...]`, which PHPDoc has no notation for. Views name them in strings. */
final class PatternTypes implements TypeNodeResolverExtension, TypeNodeResolverAwareExtension
{
    private TypeNodeResolver $resolver;

    public function setTypeNodeResolver(TypeNodeResolver $typeNodeResolver): void
    {
        $this->resolver = $typeNodeResolver;
    }

    public function resolve(TypeNode $typeNode, NameScope $nameScope): ?Type
    {
        if (!($typeNode instanceof GenericTypeNode) || !str_starts_with($typeNode->type->name, 'howdah-')) {
            return null;
        }
        $type = $this->resolver->resolve($typeNode->genericTypes[0], $nameScope);
        if ($typeNode->type->name === 'howdah-not') {
            return TypeCombinator::remove(new MixedType(true), $type);
        }
        $parts = [new ArrayType(new MixedType(true), new MixedType(true))];
        foreach ($type->getConstantArrays() as $shape) {
            foreach ($shape->getKeyTypes() as $position => $key) {
                if (!$shape->isOptionalKey($position)) {
                    $parts[] = new HasOffsetValueType($key, $shape->getValueTypes()[$position]);
                }
            }
        }

        return TypeCombinator::intersect(...$parts);
    }
}
