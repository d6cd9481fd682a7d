<?php

// Prints what an engine's library has, as names by extension, with the parameters of what can be called.

declare(strict_types=1);

function parameters(ReflectionFunctionAbstract $function): array
{
    return array_map(
        fn (ReflectionParameter $parameter): array => [
            ($parameter->isVariadic() ? '...' : '') . $parameter->name,
            str_replace('?', 'null|', (string) ($parameter->getType() ?? 'mixed')),
        ],
        $function->getParameters(),
    );
}

error_reporting(E_ALL & ~E_DEPRECATED);
$extensions = [];
foreach (get_loaded_extensions() as $name) {
    $extension = new ReflectionExtension($name);
    $names = [];
    foreach ($extension->getFunctions() as $function) {
        $names["$function->name()"] = parameters($function);
    }
    foreach (array_keys($extension->getConstants()) as $constant) {
        $names["=$constant"] = [];
    }
    foreach ($extension->getClasses() as $class) {
        $names[$class->name] = [];
        foreach ($class->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
            $names["$class->name::$method->name()"] = parameters($method);
        }
        foreach ($class->getReflectionConstants() as $constant) {
            $names["$class->name::$constant->name"] = [];
        }
    }
    $extensions[strtolower($name)] = (object) $names;
}
echo json_encode($extensions);
