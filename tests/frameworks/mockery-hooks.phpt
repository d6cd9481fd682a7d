--TEST--
The real code that a Mockery double runs still reaches the hooks
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
require_once 'Mockery/autoload.php';
require_once 'Hamcrest/autoload.php';

function show(string $label, callable $step): void
{
    try {
        $result = $step();
        echo $label, ': ', is_string($result) ? $result : json_encode($result), "\n";
    } catch (Throwable $e) {
        echo $label, ': ', $e::class, ': ', strtok(preg_replace('/, called in .*/', '', $e->getMessage()), "\n"), "\n";
    }
}

class Person
{
    public string $last = 'b' { get => strtoupper($this->last); }
    public string $full { get => "$this->first $this->last"; }
    public function __construct(
        public string $first = 'a' { set => ucfirst($value); },
        #[Doctrine\ORM\Mapping\Column] public string $mail = 'x' { set => strtolower($value); },
    ) {}
    public function rename(): string { $this->first = 'q'; return $this->first; }
}
$mock = fn () => Mockery::mock(Person::class, ['zoe', 'Z@X']);
show('constructor', fn () => [$mock()->first, $mock()->mail]);
show('hook in a hook', fn () => $mock()->full);
show('passthru', function () use ($mock) { $m = $mock(); $m->shouldReceive('rename')->passthru(); return $m->rename(); });
show('json', $mock);
--EXPECT--
constructor: ["Zoe","z@x"]
hook in a hook: Zoe B
passthru: Q
json: {"last":"B","full":"Zoe B","first":"Zoe","mail":"z@x"}
