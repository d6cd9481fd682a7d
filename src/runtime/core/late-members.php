<?php

namespace Howdah\V3;

/**
 * Builds the generated methods of a class whose parent or traits the compiler could not see.
 * They must fit what those turn out to declare, so they are put in a trait just before the class is declared.
 */
final class LateMembers
{
    /** @var array<string, list<string>> Rules that keep a trait's method under another name, by trait. */
    private array $aliases = [];
    private bool $gainsJson = false;

    /** @param list<string> $traits */
    private function __construct(private ?string $parent, private array $traits, private bool $replacesConstructor) {}

    /**
     * @param list<string> $traits
     * @param list<string> $parts The methods of this class that build the wanted members.
     */
    public static function prepare(
        string $trait,
        ?string $parent,
        array $traits,
        array $parts,
        bool $replacesConstructor = false,
    ): void {
        if (\trait_exists($trait, false)) {
            return;
        }
        $members = new self(
            $parent !== null && \class_exists($parent) ? $parent : null,
            \array_filter($traits, 'trait_exists'),
            $replacesConstructor,
        );
        $body = \implode("\n", \array_map(static fn(string $part): string => $members->$part(), $parts));
        foreach ($members->aliases as $used => $rules) {
            $body .= " use \\$used { " . \implode(' ', $rules) . ' }';
        }
        $name = \strrchr($trait, '\\');
        $short = \substr($name, 1);
        $json = $members->gainsJson ? 'extends \\' . ListsAsJson::class : '';
        eval(
            'namespace ' .
                \substr($trait, 0, -\strlen($name)) .
                "; trait $short { $body } interface {$short}_Json $json {}"
        );
    }

    private function inherited(string $method): ?\ReflectionMethod
    {
        return $this->parent !== null && \method_exists($this->parent, $method)
            ? new \ReflectionMethod($this->parent, $method)
            : null;
    }

    private function traitWith(string $method): ?string
    {
        foreach ($this->traits as $trait) {
            if (\method_exists($trait, $method)) {
                return $trait;
            }
        }

        return null;
    }

    /** How our method reaches the one that it replaces, if there is one. */
    private function replaced(string $method): ?string
    {
        $trait = $this->traitWith($method);
        if ($trait === null) {
            return $this->inherited($method)?->isAbstract() === false ? "parent::$method" : null;
        }
        $alias = '__own_' . \substr($method, 2);
        $this->aliases[$trait][] = "$method as $alias;";

        return "self::$alias";
    }

    /**
     * @param array<string, string> $parameters Types by name.
     * @param string $result An expression.
     */
    private function method(string $name, array $parameters, string $result): string
    {
        $inherited = $this->inherited($name);
        $declared = [];
        foreach (\array_keys($parameters) as $position => $parameter) {
            $isTyped = ($inherited?->getParameters()[$position] ?? null)?->hasType() ?? true;
            $attribute = $parameter === '$value' ? '#[\SensitiveParameter] ' : '';
            $declared[] = $attribute . ($isTyped ? $parameters[$parameter] : '') . " $parameter";
        }
        $returns = (string) ($inherited?->getReturnType() ?? $inherited?->getTentativeReturnType());
        $returns = \str_replace('self', $inherited->class ?? '', $returns);
        $returns = \preg_replace('/(?<![\w\\\\])(?=[\w\\\\]*[A-Z\\\\])/', '\\\\', $returns);
        $reference = $inherited?->returnsReference() ? '&' : '';
        $body = match (true) {
            $returns === 'void', $returns === 'never' => "$result;",
            $reference && $name === '__call' => "\$result = $result; return \$result;",
            default => "return $result;",
        };

        return "public function $reference$name(" .
            \implode(',', $declared) .
            ')' .
            ($returns ? ": $returns" : '') .
            " { $body }";
    }

    private function call(): string
    {
        $symbols = '\\' . Symbols::class;
        $bySymbol = "$symbols::call(\$this, \$name, \$arguments)";
        $replaced = $this->replaced('__call');
        $result = $replaced
            ? "$symbols::answers(\$this, \$name) ? $bySymbol : $replaced(\$name, \$arguments)"
            : $bySymbol;

        return $this->method('__call', ['$name' => 'string', '$arguments' => 'array'], $result);
    }

    private function magic(): string
    {
        $methods = '';
        foreach (['get', 'set', 'isset', 'unset'] as $kind) {
            $this->replaced("__$kind");
            $parameters = $kind === 'set' ? ['$name' => 'string', '$value' => 'mixed'] : ['$name' => 'string'];
            $result =
                '\\' . Magic::class . "::$kind(\$this, self::class, " . \implode(', ', \array_keys($parameters)) . ')';
            $methods .= $this->method("__$kind", $parameters, $result);
        }

        return $methods;
    }

    private function support(): string
    {
        $hasOldFormat = \is_subclass_of($this->parent ?? '', \Serializable::class) && !$this->inherited('__serialize');
        // A built-in ancestor's way to serialize is replaced, and then called for the state that only it knows.
        $needsOurs = fn(string $method): bool => !$hasOldFormat &&
            !$this->traitWith($method) &&
            !$this->inherited($method)?->isUserDefined();
        $isTyped = $this->inherited('__serialize')?->hasReturnType();
        $traits = \array_filter([
            $isTyped ? SerializesTyped::class : Serializes::class => $needsOurs('__serialize'),
            $isTyped ? UnserializesTyped::class : Unserializes::class => $needsOurs('__unserialize'),
            Dumps::class => !$this->traitWith('__debugInfo') && !$this->inherited('__debugInfo'),
        ]);

        return \implode(\array_map(static fn(string $trait): string => "use \\$trait;", \array_keys($traits)));
    }

    /** The compiler has found nothing in the class that a library would keep out. This asks the same of the rest. */
    private function json(): string
    {
        $this->gainsJson = !\array_filter(
            [$this->parent, ...$this->traits],
            static fn(?string $type): bool => $type !== null && Json::isDiscreet($type),
        );

        return $this->gainsJson ? 'use \\' . EncodesAsJson::class . ';' : '';
    }

    /** For a class with no constructor of its own. */
    private function activation(): string
    {
        $inherited = $this->inherited('__construct');
        $cannotOverride = $inherited !== null && ($inherited->isFinal() || !$inherited->isPublic());
        $mayShadowHooks =
            $this->parent !== null &&
            ((new \ReflectionClass($this->parent))->getProperties() !== [] ||
                \is_subclass_of($this->parent, \Howdah\HasHooks::class));
        // The class prefers our constructor to that of a trait which the compiler could not see, so then there must be
        // one.
        if (!$this->replacesConstructor && ($cannotOverride || !$mayShadowHooks)) {
            return '';
        }
        $replaced = $this->replaced('__construct');
        $forward = $replaced ? "$replaced(...\$arguments);" : '';

        return 'public function __construct(...$arguments) { \\' .
            __NAMESPACE__ .
            "\\Activation::activate(\$this); $forward }";
    }
}
