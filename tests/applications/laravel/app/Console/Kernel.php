<?php

namespace App\Console;

final class Kernel extends \Illuminate\Foundation\Console\Kernel
{
    protected function commands(): void
    {
        $this->load(__DIR__ . '/Commands');
    }
}
