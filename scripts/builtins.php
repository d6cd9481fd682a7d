<?php

declare(strict_types=1);

const EXTENSIONS = ['Core', 'standard', 'SPL', 'date', 'pcre', 'json', 'hash', 'Reflection', 'ctype', 'mbstring', 'bcmath', 'filter', 'iconv'];

/** Null if a closure cannot repeat it, or a call cannot leave it out. */
function describeParameter(ReflectionParameter $parameter): ?string
{
    $isOptional = $parameter->isOptional() && !$parameter->isVariadic();
    $prefersReference = $parameter->isPassedByReference() && $parameter->canBePassedByValue();
    if ($prefersReference || $parameter->getAttributes() || ($isOptional && !$parameter->isDefaultValueAvailable())) {
        return null;
    }
    return str_replace('?', 'null|', (string) $parameter->getType())
        . ($parameter->isPassedByReference() ? '&' : '')
        . ($parameter->isVariadic() ? '...' : '')
        . "\$$parameter->name"
        . ($isOptional ? '=' : '');
}

function describeFunction(ReflectionFunction $function): array
{
    $references = [];
    foreach ($function->getParameters() as $parameter) {
        if ($parameter->isPassedByReference()) {
            $references[] = $parameter->getPosition() . ':' . ($parameter->isVariadic() ? '...' : $parameter->name);
        }
    }
    return [
        'returns' => str_replace('?', 'null|', (string) ($function->getReturnType() ?? 'mixed')),
        'references' => $references,
        'parameters' => array_map(describeParameter(...), $function->getParameters()),
    ];
}

function describeClass(ReflectionClass $class): string
{
    $words = [$class->isInterface() ? '+interface' : ($class->isFinal() ? '+final' : '+class')];
    if ($class->getParentClass()) {
        $words[] = '<' . $class->getParentClass()->name;
    }
    foreach ($class->getInterfaceNames() as $interface) {
        $words[] = ":$interface";
    }
    foreach ($class->getProperties(ReflectionProperty::IS_PUBLIC | ReflectionProperty::IS_PROTECTED) as $property) {
        if ($property->class === $class->name) {
            $words[] = ($property->isPublic() ? '$' : '$*') . $property->name;
        }
    }
    foreach ($class->getMethods() as $method) {
        if ($method->class === $class->name && preg_match('/^(__|jsonSerialize)/', $method->name)) {
            $words[] = $method->name;
        }
    }
    return implode(' ', $words);
}

error_reporting(E_ALL & ~E_DEPRECATED);
$tables = [];
foreach ([...EXTENSIONS, 'random'] as $name) {
    if (!extension_loaded($name)) {
        continue;
    }
    $extension = new ReflectionExtension($name);
    foreach ($extension->getFunctions() as $function) {
        $tables['functions'][strtolower($function->name)] = describeFunction($function);
    }
    foreach ($extension->getClasses() as $class) {
        $tables['classes'][$class->name] = describeClass($class);
    }
    foreach ($extension->getConstants() as $constant => $value) {
        if (is_scalar($value)) {
            $tables['constants'][$constant] = get_debug_type($value);
        }
    }
}
echo json_encode($tables);
