<?php

namespace Howdah\V2;

// Written by Howdah. Every package carries a copy of the runtime, and the first to load serves all.

if (!\class_exists(Autoloader::class, false)) {
    final class Autoloader
    {
        private const FILES = [
            'howdah\v2\chain' => '/access/chain.php',
            'howdah\v2\proxy' => '/access/proxy.php',
            'howdah\v2\valueproxy' => '/access/proxy.php',
            'howdah\v2\referenceproxy' => '/access/proxy.php',
            'howdah\v2\access' => '/access/proxy.php',
            'howdah\v2\shortcut' => '/access/shortcut.php',
            'howdah\v2\getter' => '/access/shortcut.php',
            'howdah\v2\setter' => '/access/shortcut.php',
            'howdah\v2\lowered' => '/attributes/lowered.php',
            'howdah\open' => '/attributes/open.php',
            'howdah\guarded' => '/attributes/open.php',
            'howdah\v2\callee' => '/core/callee.php',
            'howdah\v2\errors' => '/core/errors.php',
            'invalidoperatorerror' => '/core/invalid-operator-error.php',
            'howdah\v2\latemembers' => '/core/late-members.php',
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
            'howdah\v2\variables' => '/core/variables.php',
            'howdah\v2\json' => '/frameworks/json.php',
            'howdah\v2\lazy' => '/frameworks/lazy.php',
            'howdah\v2\libraries' => '/frameworks/libraries.php',
            'howdah\v2\questions' => '/frameworks/questions.php',
            'howdah\v2\caller' => '/hooks/caller.php',
            'howdah\hashooks' => '/hooks/declarations.php',
            'howdah\hooked' => '/hooks/declarations.php',
            'howdah\v2\dump' => '/hooks/dump.php',
            'howdah\v2\layout' => '/hooks/layout.php',
            'howdah\v2\activation' => '/hooks/layout.php',
            'howdah\v2\listing' => '/hooks/listing.php',
            'howdah\v2\magic' => '/hooks/magic.php',
            'howdah\v2\property' => '/hooks/property.php',
            'howdah\v2\scope' => '/hooks/scope.php',
            'howdah\v2\strict\scope' => '/strict/hooks/scope.php',
            'howdah\v2\sibling' => '/hooks/sibling.php',
            'howdah\v2\listsasjson' => '/hooks/support.php',
            'howdah\v2\encodesasjson' => '/hooks/support.php',
            'howdah\v2\serializes' => '/hooks/support.php',
            'howdah\v2\unserializes' => '/hooks/support.php',
            'howdah\v2\dumps' => '/hooks/support.php',
            'howdah\v2\columns' => '/listing/columns.php',
            'howdah\v2\export' => '/listing/export.php',
            'howdah\v2\fields' => '/listing/fields.php',
            'howdah\v2\members' => '/listing/members.php',
            'howdah\v2\visibleproperties' => '/listing/visible-properties.php',
            'howdah\v2\append' => '/operators/append.php',
            'howdah\v2\approximation' => '/operators/approximation.php',
            'howdah\v2\arithmetic' => '/operators/arithmetic.php',
            'howdah\v2\strict\arithmetic' => '/strict/operators/arithmetic.php',
            'howdah\v2\comparison' => '/operators/comparison.php',
            'howdah\v2\strict\comparison' => '/strict/operators/comparison.php',
            'howdah\v2\library' => '/operators/library.php',
            'howdah\v2\strict\library' => '/strict/operators/library.php',
            'howdah\v2\offsets' => '/operators/offsets.php',
            'howdah\v2\strict\offsets' => '/strict/operators/offsets.php',
            'howdah\v2\overloads' => '/operators/overloads.php',
            'howdah\v2\places' => '/operators/places.php',
            'howdah\v2\operatorreflection' => '/operators/reflection.php',
            'howdah\v2\operatorreflectors' => '/operators/reflectors.php',
            'howdah\v2\scanning' => '/operators/scanning.php',
            'howdah\v2\structure' => '/operators/structure.php',
            'howdah\v2\subject' => '/operators/subject.php',
            'howdah\v2\symbols' => '/operators/symbols.php',
            'howdah\v2\unhandled' => '/patterns/unhandled.php',
            'howdah\v2\foreignpayload' => '/payloads/foreign-payload.php',
            'howdah\v2\payload' => '/payloads/payload.php',
            'howdah\v2\serialization' => '/payloads/serialization.php',
            'howdah\v2\sleep' => '/payloads/sleep.php',
            'howdah\v2\serializestyped' => '/payloads/typed.php',
            'howdah\v2\unserializestyped' => '/payloads/typed.php',
            'howdah\abstractproperty' => '/reflection/abstract-property.php',
            'howdah\v2\additions' => '/reflection/additions.php',
            'howdah\v2\classreflection' => '/reflection/class-reflection.php',
            'howdah\v2\declaration' => '/reflection/declaration.php',
            'howdah\v2\defaults' => '/reflection/defaults.php',
            'howdah\v2\hookreflection' => '/reflection/hook-reflection.php',
            'propertyhooktype' => '/reflection/hook-type.php',
            'howdah\modifiers' => '/reflection/modifiers.php',
            'howdah\v2\parameterreflection' => '/reflection/parameter-reflection.php',
            'howdah\v2\propertyreflection' => '/reflection/property-reflection.php',
            'howdah\v2\records' => '/reflection/records.php',
            'howdah\v2\reflectedvalues' => '/reflection/reflected-values.php',
            'howdah\v2\reflectors' => '/reflection/reflectors.php',
            'howdah\v2\standin' => '/reflection/stand-in.php',
            'howdah\v2\classconstants' => '/versions/class-constants.php',
            'howdah\v2\cloning' => '/versions/cloning.php',
            'howdah\v2\copies' => '/versions/copies.php',
            'howdah\v2\declarer' => '/versions/declarer.php',
            'howdah\v2\strict\declarer' => '/strict/versions/declarer.php',
            'howdah\v2\deferred' => '/versions/deferred.php',
            'howdah\v2\iterables' => '/versions/iterables.php',
            'howdah\v2\rounding' => '/versions/rounding.php',
            'howdah\v2\types' => '/versions/types.php',
        ];

        public static function register(): void
        {
            \define('Howdah\V2\LOADED', true);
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

\defined('Howdah\V2\LOADED') || Autoloader::register();
