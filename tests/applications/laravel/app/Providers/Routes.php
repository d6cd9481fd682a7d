<?php

namespace App\Providers;

use Illuminate\Foundation\Support\Providers\RouteServiceProvider;

final class Routes extends RouteServiceProvider
{
    public function boot(): void
    {
        $this->routes(fn () => require base_path('routes/web.php'));
    }
}
