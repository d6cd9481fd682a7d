<?php

// PHPStan needs its extensions' classes before it runs any bootstrap file, so this is included as configuration.

spl_autoload_register(static function (string $class): void {
    if (str_starts_with($class, 'Howdah\\PHPStan\\')) {
        require_once __DIR__ . '/src/' . substr($class, strlen('Howdah\\PHPStan\\')) . '.php';
    }
});

return [];
