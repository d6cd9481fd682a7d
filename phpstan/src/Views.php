<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Analyser\ResultCache\ResultCacheMetaExtension;

/**
 * Asks the compiler, which runs beside this process, for views. src/project/views/server.ts has the protocol.
 *
 * @phpstan-type Greeting array{
 *     root: string, compiled: list<string>, generated: list<string>, operators: list<string>, identity: string
 * }
 */
final class Views implements ResultCacheMetaExtension
{
    private static ?self $shared = null;

    /** @var array<int, resource> */
    private array $pipes = [];

    /** @var resource|false The compiler ends when this is released. */
    private $process;

    /** @var Greeting */
    private readonly array $project;

    /** @var array<string, bool> */
    private array $isCompiled = [];

    private function __construct(string $node, ?string $config, string $directory)
    {
        $command = [$node, dirname(__DIR__, 2) . '/dist/cli/view-server.js', ...$config === null ? [] : [$config]];
        $this->process = @proc_open($command, [['pipe', 'r'], ['pipe', 'w'], STDERR], $this->pipes, $directory);
        $greeting = $this->process === false ? false : fgets($this->pipes[1]);
        if ($greeting === false) {
            self::stop("Howdah did not start. If \"$node\" is not Node 20.19 or later, set the parameter howdah.node.");
        }
        /** @var Greeting|null $project */
        $project = json_decode($greeting, true);
        $this->project = $project ?? self::stop('Howdah cannot read the project.');
    }

    /** PHPStan builds more than one container in a process. */
    public static function shared(string $node, ?string $config, string $directory): self
    {
        return self::$shared ??= new self($node, $config, $directory);
    }

    /** @return array{string, string}|null The view and its origins, or null if the source is its own view. */
    public function of(string $source): ?array
    {
        @fwrite($this->pipes[0], strlen($source) . "\n" . $source);
        $header = fgets($this->pipes[1]);
        $length = $header === false ? self::stop('Howdah has stopped.') : (int) $header;

        return $length === 0 ? null : [$this->read($length), $this->read($length)];
    }

    /**
     * @param array<string, list<string>> $excludePaths
     * @return array<string, list<string>>
     */
    public function withGenerated(array $excludePaths): array
    {
        // PHPStan would take `[id].php` for a pattern.
        $paths = str_replace('[', '[[]', $this->project['generated']);
        $excludePaths['analyseAndScan'] = [...$excludePaths['analyseAndScan'] ?? [], ...$paths];

        return $excludePaths;
    }

    /** A file outside the project may be an editor's copy of a source. */
    public function compiles(string $file): bool
    {
        return $this->isCompiled[$file] ??=
            in_array(realpath($file), $this->project['compiled'], true) ||
            !str_starts_with((string) realpath($file), $this->project['root'] . DIRECTORY_SEPARATOR);
    }

    public function overloads(string $symbol): bool
    {
        return in_array($symbol, $this->project['operators'], true);
    }

    public function getKey(): string
    {
        return 'howdah';
    }

    public function getHash(): string
    {
        return $this->project['identity'];
    }

    private function read(int $length): string
    {
        $bytes = (string) stream_get_contents($this->pipes[1], $length);

        return strlen($bytes) === $length ? $bytes : self::stop('Howdah has stopped.');
    }

    private static function stop(string $message): never
    {
        fwrite(STDERR, "$message\n");
        exit(1);
    }
}
