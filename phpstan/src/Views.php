<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Analyser\ResultCache\ResultCacheMetaExtension;

/**
 * Asks the compiler, which runs beside this process, for views. src/project/views/server.ts has the protocol.
 *
 * @phpstan-type Greeting array{
 *     root: string, compiled: list<string>, generated: list<string>, operators: list<string>, identity: string,
 *     staticOperators: array<string, list<non-empty-list<string>>>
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

    /** The process that started the compiler. */
    private int|false $owner = false;

    private function __construct(
        private readonly string $node,
        private readonly ?string $config,
        private readonly string $directory,
    ) {
        $this->project = $this->start();
    }

    /** PHPStan builds more than one container in a process. */
    public static function shared(string $node, ?string $config, string $directory): self
    {
        return self::$shared ??= new self($node, $config, $directory);
    }

    /** @return array{string, string}|null The view and its origins, or null if the source is its own view. */
    public function of(string $source): ?array
    {
        // A forked worker must not share its parent's pipes: it would be handed the views of other workers.
        if ($this->owner !== getmypid()) {
            $this->start();
        }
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

    /** @return list<non-empty-list<string>> Each starts with its class and method. */
    public function staticOperators(string $symbol): array
    {
        return $this->project['staticOperators'][$symbol] ?? [];
    }

    public function getKey(): string
    {
        return 'howdah';
    }

    public function getHash(): string
    {
        return $this->project['identity'];
    }

    /** @return Greeting */
    private function start(): array
    {
        $server = dirname(__DIR__, 2) . '/dist/cli/view-server.js';
        $command = [$this->node, $server, ...$this->config === null ? [] : [$this->config]];
        $this->owner = getmypid();
        $this->process = @proc_open($command, [['pipe', 'r'], ['pipe', 'w'], STDERR], $this->pipes, $this->directory);
        $greeting = $this->process === false ? false : fgets($this->pipes[1]);
        if ($greeting === false) {
            $advice = "If \"$this->node\" is not Node 20.19 or later, set the parameter howdah.node.";
            self::stop("Howdah did not start. $advice");
        }
        /** @var Greeting|null $project */
        $project = json_decode($greeting, true);

        return $project ?? self::stop('Howdah cannot read the project.');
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
