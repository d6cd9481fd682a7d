<?php

$database = new PDO('sqlite:' . __DIR__ . '/shop.sqlite');
$database->exec('CREATE TABLE products (id INTEGER PRIMARY KEY, title TEXT, cents INTEGER)');
$database->exec("WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 200)
    INSERT INTO products SELECT i, 'Tea ' || i, 250 + 35 * i FROM n");

// Debian chains a hundred autoloaders, which would double the time of a request and so hide the compiler's share.
// One class map takes their place, as after `composer install --optimize-autoloader`.
require 'Illuminate/autoload.php';
class_exists('Nothing');
$classes = [];
foreach (spl_autoload_functions() as $loader) {
    $function = new ReflectionFunction($loader(...));
    foreach ($function->getStaticVariables()['classes'] ?? [] as $class => $file) {
        $classes[$class] ??= dirname($function->getFileName()) . $file;
    }
}
$fileOf = fn(string $function): string => (new ReflectionFunction($function))->getFileName();
$helpers = array_unique(array_map($fileOf, get_defined_functions()['user']));
file_put_contents(__DIR__ . '/installed.php', '<?php return ' . var_export([$classes, $helpers], true) . ';');
