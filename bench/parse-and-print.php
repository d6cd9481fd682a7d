<?php

// parse-and-print.php LIBRARY DIRECTORY: nikic/PHP-Parser, from LIBRARY, reads and prints each PHP file of DIRECTORY.

declare(strict_types=1);

[, $library, $directory] = $argv;
require "$library/autoload.php";

$factory = new PhpParser\ParserFactory();
$parser = method_exists($factory, 'create') ? $factory->create($factory::PREFER_PHP7) : $factory->createForHostVersion();
$printer = new PhpParser\PrettyPrinter\Standard();

foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($directory)) as $name => $file) {
    if ($file->getExtension() === 'php') {
        $printer->prettyPrintFile($parser->parse(file_get_contents($name)));
    }
}
