<?php

namespace App\Providers;

use Illuminate\Foundation\Support\Providers\EventServiceProvider;

final class Events extends EventServiceProvider
{
    public function shouldDiscoverEvents(): bool
    {
        return true;
    }
}
