<?php

namespace Howdah\V3;

/** The default values of a lowered class, under the names of its properties. */
final class Defaults
{
    public function __construct(private \ReflectionClass $class) {}

    /** @return array<string, mixed> */
    public function getDefaultProperties(): array
    {
        $hasDefault = static fn(Property $property): bool => $property->declaration->hasDefaultValue();

        return $this->staticsOf($this->class->getDefaultProperties()) +
            $this->of(\array_filter(Layout::of($this->class->name)->named, $hasDefault));
    }

    /**
     * @param array<string, mixed> $fields What PHP's `get_class_vars` finds from the scope.
     * @return array<string, mixed>
     */
    public function visibleFrom(?string $scope, array $fields): array
    {
        $layout = Layout::of($this->class->name);
        // An ancestor's private property is listed only if no later one has taken its name.
        $isListed = static fn(Property $property): bool => ($layout->named[$property->name] ?? $property) ===
            $property && $property->allows($property->visibility, $scope);

        return $this->of(\array_filter($layout->properties, $isListed)) + $this->staticsOf($fields);
    }

    /**
     * @param array<Property> $properties
     * @return array<string, mixed>
     */
    private function of(array $properties): array
    {
        $byName = \array_column($properties, null, 'name');
        $defaults = [];
        foreach (self::namesIn($this->class) as $name) {
            if (($byName[$name] ?? null)?->storage !== null) {
                $field = $byName[$name]->declaration;
                $defaults[$name] = $field->hasDefaultValue() ? $field->getDefaultValue() : null;
            }
        }

        return $defaults;
    }

    /** @return list<string> In PHP's order: the class's own, its parent's, and then its traits'. */
    private static function namesIn(\ReflectionClass $class): array
    {
        $isOwn = static fn(\ReflectionProperty $field): bool => $field->class === $class->name;
        $declared = \array_map(Layout::nameOf(...), \array_filter($class->getProperties(), $isOwn));
        $borrowed = \array_merge(...\array_map(self::namesIn(...), \array_values($class->getTraits())));
        $inherited = $class->getParentClass() ? self::namesIn($class->getParentClass()) : [];

        return [...\array_diff($declared, $borrowed), ...$inherited, ...$borrowed];
    }

    /**
     * @param array<string, mixed> $fields
     * @return array<string, mixed>
     */
    public function staticsOf(array $fields): array
    {
        $statics = [];
        for ($level = $this->class; $level; $level = $level->getParentClass()) {
            foreach ($level->getProperties(\ReflectionProperty::IS_STATIC) as $field) {
                $statics += Layout::nameOf($field) === $field->name ? [$field->name => true] : [];
            }
        }

        return \array_intersect_key($fields, $statics);
    }

    /** @return array<string, mixed> */
    public static function get_class_vars(mixed $class): array
    {
        $scope = Caller::scope();
        $isOwnScope = $scope !== null && (new \ReflectionClass($scope))->isUserDefined();
        $fields = Property::run(
            \Closure::bind(static fn(): array => \get_class_vars($class), null, $isOwnScope ? $scope : null),
        );

        return Reflectors::differs((string) $class)
            ? (new Defaults(new \ReflectionClass((string) $class)))->visibleFrom($scope, $fields)
            : $fields;
    }
}
