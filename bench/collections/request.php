<?php

// Prints the milliseconds that a request takes to load the three classes behind a collection.

$autoloader = json_decode(getenv('AUTOLOADERS'))[(int) $_GET['side']];
$started = hrtime(true);
require $autoloader;
collect([['price' => 1]])->pluck('price')->max();
echo (hrtime(true) - $started) / 1e6;
