<?php

namespace Howdah\V3;

/** The method of ReflectionParameter that lowering changes: a promoted parameter with hooks becomes an assignment. */
final class ParameterReflection
{
    public function __construct(private \ReflectionParameter $subject) {}

    public function isPromoted(): bool
    {
        $function = $this->subject->getDeclaringFunction();
        $isConstructor = $function instanceof \ReflectionMethod && $function->isConstructor();

        return $this->subject->isPromoted() ||
            ($isConstructor && \in_array($this->subject->name, Records::of($function->class)->promoted, true));
    }
}
