<?php

namespace App;

use Illuminate\Routing\Router;
use Illuminate\Support\ServiceProvider;

final class Routes extends ServiceProvider
{
    public function boot(Router $router): void
    {
        $router->post('/quote', [Checkout::class, 'quote']);
        $router->post('/invoice', [Checkout::class, 'invoice']);
    }
}
