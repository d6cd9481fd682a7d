<?php

require dirname(__DIR__) . '/vendor/autoload.php';

(new App\Kernel('dev', true))->handle(Symfony\Component\HttpFoundation\Request::createFromGlobals())->send();
