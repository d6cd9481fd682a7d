<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\OperatorReflectors', false)) {
    return;
}

/** What compiled code calls where it may be reflecting on operators. */
final class OperatorReflectors
{
    /** The object on which to call `$method`: any other value comes back as it is. */
    public static function withOperators(mixed $receiver, string $method): mixed
    {
        $reflector = \strcasecmp($method, 'isOperator') === 0 ? \ReflectionMethod::class : \ReflectionClass::class;

        return $receiver instanceof $reflector && !\method_exists($receiver, $method)
            ? new OperatorReflection($receiver)
            : $receiver;
    }

    /** `new ReflectionMethod(...)`, where the method may be named by a symbol. */
    public static function reflectMethod(mixed $objectOrMethod, mixed $method = null): \ReflectionMethod
    {
        $arguments = \func_get_args();
        [$owner, $symbol] =
            $method === null && \is_string($objectOrMethod)
                ? \explode('::', $objectOrMethod, 2) + [1 => '']
                : [$objectOrMethod, $method];
        if (\is_string($symbol) && isset(Overloads::TABLE[$symbol]) && (\is_object($owner) || \is_string($owner))) {
            $arguments = [
                $owner,
                OperatorReflection::methodFor((new \ReflectionClass($owner))->name, $symbol) ?? $symbol,
            ];
        }
        try {
            return new \ReflectionMethod(...$arguments);
        } catch (\Throwable $error) {
            throw Errors::relocate($error);
        }
    }
}
