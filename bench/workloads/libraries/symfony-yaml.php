<?php

use Symfony\Component\Yaml\Yaml;

require LIBRARIES . '/Symfony/Component/Yaml/autoload.php';

$services = [];
foreach (range(1, 300) as $n) {
    $services["service_$n"] = ['class' => "App\\Service$n", 'public' => $n % 2 === 0, 'arguments' => [$n, $n / 8, "a: b$n"], 'tags' => [['name' => 'event', 'priority' => -$n]]];
}

return fn () => Yaml::parse(Yaml::dump(['services' => $services], 4));
