<?php

namespace Howdah\V3;

// Written by Howdah. Every package carries a copy of the runtime, and the first to load serves all.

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
            'howdah\v3\questions' => '/frameworks/questions.php',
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
            'howdah\v3\columns' => '/listing/columns.php',
            'howdah\v3\export' => '/listing/export.php',
            'howdah\v3\fields' => '/listing/fields.php',
            'howdah\v3\members' => '/listing/members.php',
            'howdah\v3\visibleproperties' => '/listing/visible-properties.php',
            'howdah\v3\append' => '/operators/append.php',
            'howdah\v3\approximation' => '/operators/approximation.php',
            'howdah\v3\arithmetic' => '/operators/arithmetic.php',
            'howdah\v3\strict\arithmetic' => '/strict/operators/arithmetic.php',
            'howdah\v3\comparison' => '/operators/comparison.php',
            'howdah\v3\strict\comparison' => '/strict/operators/comparison.php',
            'howdah\v3\library' => '/operators/library.php',
            'howdah\v3\strict\library' => '/strict/operators/library.php',
            'howdah\v3\offsets' => '/operators/offsets.php',
            'howdah\v3\strict\offsets' => '/strict/operators/offsets.php',
            'howdah\v3\overloads' => '/operators/overloads.php',
            'howdah\v3\places' => '/operators/places.php',
            'howdah\v3\operatorreflection' => '/operators/reflection.php',
            'howdah\v3\operatorreflectors' => '/operators/reflectors.php',
            'howdah\v3\scanning' => '/operators/scanning.php',
            'howdah\v3\structure' => '/operators/structure.php',
            'howdah\v3\subject' => '/operators/subject.php',
            'howdah\v3\symbols' => '/operators/symbols.php',
            'howdah\v3\unhandled' => '/patterns/unhandled.php',
            'howdah\v3\foreignpayload' => '/payloads/foreign-payload.php',
            'howdah\v3\payload' => '/payloads/payload.php',
            'howdah\v3\serialization' => '/payloads/serialization.php',
            'howdah\v3\sleep' => '/payloads/sleep.php',
            'howdah\v3\serializestyped' => '/payloads/typed.php',
            'howdah\v3\unserializestyped' => '/payloads/typed.php',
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
            'howdah\v3\classconstants' => '/versions/class-constants.php',
            'howdah\v3\cloning' => '/versions/cloning.php',
            'howdah\v3\copies' => '/versions/copies.php',
            'howdah\v3\declarer' => '/versions/declarer.php',
            'howdah\v3\strict\declarer' => '/strict/versions/declarer.php',
            'howdah\v3\deferred' => '/versions/deferred.php',
            'howdah\v3\iterables' => '/versions/iterables.php',
            'howdah\v3\rounding' => '/versions/rounding.php',
            'howdah\v3\types' => '/versions/types.php',
        ];

        public static function register(): void
        {
            \define('Howdah\V3\LOADED', true);
            \spl_autoload_register([self::class, 'load'], prepend: true);
            // A preloaded class runs in requests that never include its file, and so never come here.
            if (\ini_get('opcache.preload')) {
                \array_map('class_exists', \array_keys(self::FILES));
            }
        }

        public static function load(string $class): void
        {
            if (isset(self::FILES[$class = \strtolower($class)])) {
                require_once __DIR__ . self::FILES[$class];
            }
        }
    }
}

\defined('Howdah\V3\LOADED') || Autoloader::register();
