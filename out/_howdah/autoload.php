<?php

namespace Howdah\V3;

// Written by Howdah. Each package carries the parts of the runtime that it needs, and any copy of a part serves all.

if (!\class_exists(Autoloader::class, false)) {
    final class Autoloader
    {
        private const FILES = [
            'howdah\v3\chain' => '/access/chain.php',
            'howdah\v3\proxy' => '/access/proxy.php',
            'howdah\v3\valueproxy' => '/access/proxy.php',
            'howdah\v3\referenceproxy' => '/access/proxy.php',
            'howdah\v3\access' => '/access/proxy.php',
            'howdah\v3\shortcut' => '/access/shortcut.php',
            'howdah\v3\getter' => '/access/shortcut.php',
            'howdah\v3\setter' => '/access/shortcut.php',
            'howdah\v3\lowered' => '/attributes/lowered.php',
            'howdah\open' => '/attributes/open.php',
            'howdah\guarded' => '/attributes/open.php',
            'howdah\sealed' => '/attributes/sealed.php',
            'howdah\v3\callee' => '/core/callee.php',
            'howdah\v3\errors' => '/core/errors.php',
            'invalidoperatorerror' => '/core/invalid-operator-error.php',
            'howdah\v3\latemembers' => '/core/late-members.php',
            'howdah\addable' => '/core/markers.php',
            'howdah\subtractable' => '/core/markers.php',
            'howdah\multipliable' => '/core/markers.php',
            'howdah\divisible' => '/core/markers.php',
            'howdah\modulable' => '/core/markers.php',
            'howdah\exponentiable' => '/core/markers.php',
            'howdah\concatenable' => '/core/markers.php',
            'howdah\andable' => '/core/markers.php',
            'howdah\orable' => '/core/markers.php',
            'howdah\xorable' => '/core/markers.php',
            'howdah\leftshiftable' => '/core/markers.php',
            'howdah\rightshiftable' => '/core/markers.php',
            'howdah\invertible' => '/core/markers.php',
            'howdah\equatable' => '/core/markers.php',
            'howdah\comparable' => '/core/markers.php',
            'howdah\approximable' => '/core/markers.php',
            'howdah\operator' => '/core/markers.php',
            'operandposition' => '/core/operand-position.php',
            'howdah\v3\variables' => '/core/variables.php',
            'howdah\v3\json' => '/frameworks/json.php',
            'howdah\v3\lazy' => '/frameworks/lazy.php',
            'howdah\v3\libraries' => '/frameworks/libraries.php',
            'howdah\v3\propertyassertions' => '/frameworks/property-assertions.php',
            'howdah\v3\symfonyaccessor' => '/frameworks/symfony-accessor.php',
            'howdah\v3\caller' => '/hooks/caller.php',
            'howdah\hashooks' => '/hooks/declarations.php',
            'howdah\hooked' => '/hooks/declarations.php',
            'howdah\v3\dump' => '/hooks/dump.php',
            'howdah\v3\layout' => '/hooks/layout.php',
            'howdah\v3\activation' => '/hooks/layout.php',
            'howdah\v3\listing' => '/hooks/listing.php',
            'howdah\v3\magic' => '/hooks/magic.php',
            'howdah\v3\property' => '/hooks/property.php',
            'howdah\v3\scope' => '/hooks/scope.php',
            'howdah\v3\strict\scope' => '/strict/hooks/scope.php',
            'howdah\v3\sibling' => '/hooks/sibling.php',
            'howdah\v3\listsasjson' => '/hooks/support.php',
            'howdah\v3\encodesasjson' => '/hooks/support.php',
            'howdah\v3\serializes' => '/hooks/support.php',
            'howdah\v3\unserializes' => '/hooks/support.php',
            'howdah\v3\dumps' => '/hooks/support.php',
            'howdah\v3\vendorcopies' => '/libraries/copies.php',
            'howdah\v3\columns' => '/listing/columns.php',
            'howdah\v3\export' => '/listing/export.php',
            'howdah\v3\fields' => '/listing/fields.php',
            'howdah\v3\members' => '/listing/members.php',
            'howdah\v3\storedvalues' => '/listing/stored-values.php',
            'howdah\v3\visibleproperties' => '/listing/visible-properties.php',
            'howdah\v3\approximation' => '/operators/approximation.php',
            'howdah\v3\strict\approximation' => '/strict/operators/approximation.php',
            'howdah\v3\arithmetic' => '/operators/arithmetic.php',
            'howdah\v3\strict\arithmetic' => '/strict/operators/arithmetic.php',
            'howdah\v3\comparison' => '/operators/comparison.php',
            'howdah\v3\strict\comparison' => '/strict/operators/comparison.php',
            'howdah\v3\folds' => '/operators/folds.php',
            'howdah\v3\library' => '/operators/library.php',
            'howdah\v3\strict\library' => '/strict/operators/library.php',
            'howdah\v3\likeness' => '/operators/likeness.php',
            'howdah\v3\offsets' => '/operators/offsets.php',
            'howdah\v3\strict\offsets' => '/strict/operators/offsets.php',
            'howdah\v3\overloads' => '/operators/overloads.php',
            'howdah\v3\places' => '/operators/places.php',
            'howdah\v3\append' => '/operators/places.php',
            'howdah\v3\presets\brickmath' => '/operators/presets/brick-math.php',
            'howdah\v3\presets\brickmoney' => '/operators/presets/brick-money.php',
            'howdah\v3\presets\dates' => '/operators/presets/dates.php',
            'howdah\v3\presets\moneyphp' => '/operators/presets/moneyphp.php',
            'howdah\v3\operatorreflection' => '/operators/reflection.php',
            'howdah\v3\operatorreflectors' => '/operators/reflection.php',
            'howdah\v3\scanning' => '/operators/scanning.php',
            'howdah\v3\staticoperators' => '/operators/static-operators.php',
            'howdah\v3\structure' => '/operators/structure.php',
            'howdah\v3\subject' => '/operators/subject.php',
            'howdah\v3\symbols' => '/operators/symbols.php',
            'howdah\v3\mismatch' => '/patterns/mismatch.php',
            'howdah\patternerror' => '/patterns/pattern-error.php',
            'howdah\v3\unhandled' => '/patterns/unhandled.php',
            'howdah\v3\foreignpayload' => '/payloads/foreign-payload.php',
            'howdah\v3\payload' => '/payloads/payload.php',
            'howdah\v3\serialization' => '/payloads/serialization.php',
            'howdah\v3\sleep' => '/payloads/sleep.php',
            'howdah\v3\serializestyped' => '/payloads/typed.php',
            'howdah\v3\unserializestyped' => '/payloads/typed.php',
            'howdah\v3\assertions' => '/phpunit/assertions.php',
            'howdah\v3\overloadcomparator' => '/phpunit/comparator.php',
            'howdah\abstractproperty' => '/reflection/abstract-property.php',
            'howdah\v3\additions' => '/reflection/additions.php',
            'howdah\v3\classreflection' => '/reflection/class-reflection.php',
            'howdah\v3\declaration' => '/reflection/declaration.php',
            'howdah\v3\defaults' => '/reflection/defaults.php',
            'howdah\v3\hookreflection' => '/reflection/hook-reflection.php',
            'propertyhooktype' => '/reflection/hook-type.php',
            'howdah\modifiers' => '/reflection/modifiers.php',
            'howdah\v3\parameterreflection' => '/reflection/parameter-reflection.php',
            'howdah\v3\propertyreflection' => '/reflection/property-reflection.php',
            'howdah\v3\records' => '/reflection/records.php',
            'howdah\v3\reflectedvalues' => '/reflection/reflected-values.php',
            'howdah\v3\reflectors' => '/reflection/reflectors.php',
            'howdah\v3\standin' => '/reflection/stand-in.php',
            'howdah\v3\twigcode' => '/twig/code.php',
            'howdah\twig\operatorextension' => '/twig/extension.php',
            'howdah\v3\twigoperators' => '/twig/operators.php',
            'howdah\v3\accessibility' => '/versions/accessibility.php',
            'howdah\v3\clamping' => '/versions/clamping.php',
            'howdah\v3\strict\clamping' => '/strict/versions/clamping.php',
            'howdah\v3\classconstants' => '/versions/class-constants.php',
            'howdah\v3\cloning' => '/versions/cloning.php',
            'howdah\v3\copies' => '/versions/copies.php',
            'howdah\v3\declarer' => '/versions/declarer.php',
            'howdah\v3\strict\declarer' => '/strict/versions/declarer.php',
            'howdah\v3\deferred' => '/versions/deferred.php',
            'howdah\v3\iterables' => '/versions/iterables.php',
            'howdah\v3\partial' => '/versions/partial.php',
            'howdah\v3\omitted' => '/versions/partial.php',
            'howdah\v3\readonlyclasses' => '/versions/readonly-classes.php',
            'howdah\v3\readonlydefaults' => '/versions/readonly-defaults.php',
            'howdah\v3\rounding' => '/versions/rounding.php',
            'howdah\v3\types' => '/versions/types.php',
        ];

        /** @var list<string> */
        private static array $directories = [];

        public static function register(string $directory): void
        {
            \spl_autoload_register([self::class, 'load'], prepend: true);
            self::$directories[] = $directory;
            // A preloaded class runs in requests that never include its file, and so never come here.
            if (\ini_get('opcache.preload')) {
                // PHP would warn of a class whose parent only a developer's machine has.
                $classes = \array_keys(\preg_grep('~^/phpunit/~', self::FILES, \PREG_GREP_INVERT));
                \array_map('class_exists', $classes);
                foreach (\preg_grep('/^build_/', \scandir($directory)) as $build) {
                    foreach ($classes as $class) {
                        \class_exists(\str_ireplace(__NAMESPACE__, __NAMESPACE__ . "\\$build", $class));
                    }
                }
            }
        }

        public static function load(string $class): void
        {
            // Every class of the application comes by here.
            if (\strncasecmp($class, 'Howdah', 6) !== 0 && \str_contains($class, '\\')) {
                return;
            }
            $class = \strtolower($class);
            $file = self::FILES[$class] ?? null;
            // A build with static operators has copies of its own, in a namespace and a directory of one name.
            if (\preg_match('/^(howdah.v\d+).(build_\w+)(.+)/', $class, $own) && isset(self::FILES[$own[1] . $own[3]])) {
                $file = "/$own[2]" . self::FILES[$own[1] . $own[3]];
            }
            foreach ($file === null ? [] : self::$directories as $directory) {
                if (\is_file($directory . $file)) {
                    require_once $directory . $file;
                    return;
                }
            }
        }
    }
}

Autoloader::register(__DIR__);
