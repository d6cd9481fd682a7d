<?php

namespace App;

use Illuminate\Events\Dispatcher;
use Illuminate\Filesystem\Filesystem;
use Illuminate\Support\Collection;
use Illuminate\View;
use Twig;

/** A plain file: it sets both template engines up as any application would. */
final class Documents
{
    public function __construct(private readonly Collection $lines, private readonly Money $shipping) {}

    public function invoice(): string
    {
        $files = new Filesystem();
        $blade = new View\Compilers\BladeCompiler($files, __DIR__ . '/../cache');
        $engines = new View\Engines\EngineResolver();
        $engines->register('blade', fn() => new View\Engines\CompilerEngine($blade, $files));
        $views = new View\Factory($engines, new View\FileViewFinder($files, [__DIR__ . '/../views']), new Dispatcher());

        return $views->make('invoice', get_object_vars($this))->render();
    }

    public function reminder(): string
    {
        $twig = new Twig\Environment(new Twig\Loader\FilesystemLoader(__DIR__ . '/../mail'));

        return $twig->render('reminder.twig', ['totals' => $this->lines->pluck('total'), 'shipping' => $this->shipping]);
    }
}
