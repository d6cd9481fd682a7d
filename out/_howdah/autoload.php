<?php

namespace Howdah\V2;

// Written by Howdah. Every package carries a copy of the runtime, and the first to load serves all.

if (!\class_exists(Autoloader::class, false)) {
    final class Autoloader
    {
        private const FILES = [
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
            'howdah\v2\caller' => '/hooks/caller.php',
            'howdah\hashooks' => '/hooks/declarations.php',
            'howdah\hooked' => '/hooks/declarations.php',
            'howdah\v2\defaults' => '/hooks/defaults.php',
            'howdah\v2\dump' => '/hooks/dump.php',
            'howdah\v2\export' => '/hooks/export.php',
            'howdah\v2\fields' => '/hooks/fields.php',
            'propertyhooktype' => '/hooks/hook-type.php',
            'howdah\v2\layout' => '/hooks/layout.php',
            'howdah\v2\activation' => '/hooks/layout.php',
            'howdah\v2\magic' => '/hooks/magic.php',
            'howdah\v2\members' => '/hooks/members.php',
            'howdah\v2\property' => '/hooks/property.php',
            'howdah\v2\proxy' => '/hooks/proxy.php',
            'howdah\v2\valueproxy' => '/hooks/proxy.php',
            'howdah\v2\referenceproxy' => '/hooks/proxy.php',
            'howdah\v2\access' => '/hooks/proxy.php',
            'howdah\v2\propertyreflection' => '/hooks/reflection.php',
            'howdah\v2\hookreflection' => '/hooks/reflection.php',
            'howdah\v2\unhookedreflection' => '/hooks/reflection.php',
            'howdah\v2\classreflection' => '/hooks/reflection.php',
            'howdah\v2\reflectors' => '/hooks/reflection.php',
            'howdah\v2\scope' => '/hooks/scope.php',
            'howdah\v2\strict\scope' => '/strict/hooks/scope.php',
            'howdah\v2\serialization' => '/hooks/serialization.php',
            'howdah\v2\encodesasjson' => '/hooks/support.php',
            'howdah\v2\serializes' => '/hooks/support.php',
            'howdah\v2\unserializes' => '/hooks/support.php',
            'howdah\v2\dumps' => '/hooks/support.php',
            'howdah\v2\approximation' => '/operators/approximation.php',
            'howdah\v2\arithmetic' => '/operators/arithmetic.php',
            'howdah\v2\strict\arithmetic' => '/strict/operators/arithmetic.php',
            'howdah\v2\comparison' => '/operators/comparison.php',
            'howdah\v2\strict\comparison' => '/strict/operators/comparison.php',
            'howdah\v2\library' => '/operators/library.php',
            'howdah\v2\strict\library' => '/strict/operators/library.php',
            'howdah\v2\overloads' => '/operators/overloads.php',
            'howdah\v2\append' => '/operators/places.php',
            'howdah\v2\subject' => '/operators/places.php',
            'howdah\v2\places' => '/operators/places.php',
            'howdah\v2\operatorreflection' => '/operators/reflection.php',
            'howdah\v2\operatorreflectors' => '/operators/reflection.php',
            'howdah\v2\scanning' => '/operators/scanning.php',
            'howdah\v2\structure' => '/operators/structure.php',
            'howdah\v2\classconstants' => '/versions/class-constants.php',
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
