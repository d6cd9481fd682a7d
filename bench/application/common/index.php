<?php

// The process's time so far, which covers the start and the end of each earlier request too.
require __DIR__ . '/cpu-time.php';
header('X-Cpu-Time: ' . cpuTime());

[$classes, $helpers] = require __DIR__ . '/installed.php';
spl_autoload_register(function (string $class) use ($classes): void {
    if (str_starts_with($class, 'App\\')) {
        require __DIR__ . '/app/' . substr($class, 4) . '.php';
    } elseif (isset($classes[$key = strtolower($class)])) {
        require $classes[$key];
    }
});
foreach ($helpers as $file) {
    require_once $file;
}

$app = new Illuminate\Foundation\Application(__DIR__);
$app->singleton(Illuminate\Contracts\Debug\ExceptionHandler::class, Illuminate\Foundation\Exceptions\Handler::class);
$kernel = $app->make(Illuminate\Foundation\Http\Kernel::class);
$kernel->handle(Illuminate\Http\Request::capture())->send();
