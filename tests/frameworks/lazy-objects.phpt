--TEST--
A lazy object loads when one of its guarded properties is used
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
require_once 'ProxyManager/autoload.php';

function show(string $label, callable $step): void
{
    try {
        $result = $step();
        echo $label, ': ', is_string($result) ? $result : json_encode($result), "\n";
    } catch (Throwable $e) {
        echo $label, ': ', $e::class, ': ', strtok(preg_replace('/, called in .*/', '', $e->getMessage()), "\n"), "\n";
    }
}

class Service
{
    public string $host { set => strtolower($value); }
    public private(set) int $port;
    public string $url { get => "$this->host:$this->port"; }
    public function __construct() { $this->host = 'Home'; $this->port = 80; }
}
#[Doctrine\ORM\Mapping\Entity]
class Mapped
{
    public string $host { get => "<$this->host>"; set => strtolower($value); }
    public protected(set) int $port;
    public string $url { get => "$this->host:$this->port"; }
    public function __construct() { $this->host = 'Home'; $this->port = 80; }
}
$kinds = [
    'holder' => fn (string $class) => (new ProxyManager\Factory\LazyLoadingValueHolderFactory())->createProxy(
        $class,
        function (&$wrapped, $proxy, $method, $arguments, &$initializer) use ($class) { $initializer = null; $wrapped = new $class(); return true; },
    ),
    'ghost' => fn (string $class) => (new ProxyManager\Factory\LazyLoadingGhostFactory())->createProxy(
        $class,
        function ($ghost, $method, $arguments, &$initializer, $fields) use ($class) {
            $initializer = null;
            foreach (('get_mangled' . '_object_vars')(new $class()) as $key => $value) $fields[$key] = $value;
            return true;
        },
    ),
];
// The expected lines are those of the objects themselves.
$uncompiled = eval('return fn ($make) => [$make()->host, $make()->port, $make()->url, isset($make()->port), json_encode($make())];');
$typed = fn (Service|Mapped $o) => $o->port;
foreach ($kinds as $kind => $make) {
    foreach ([Service::class, Mapped::class] as $class) {
        show("$kind $class uncompiled", fn () => $uncompiled(fn () => $make($class)));
        show("$kind $class compiled", fn () => [$make($class)->host, $make($class)->url ?? '', isset($make($class)->host), $typed($make($class))]);
        show("$kind $class write", function () use ($make, $class) { $o = $make($class); $o->host = 'Away'; return $o->url; });
        show("$kind $class refused", function () use ($make, $class) { $make($class)->port = 1; });
    }
}
--EXPECT--
holder Service uncompiled: ["home",80,"home:80",true,"{\"host\":\"home\",\"port\":80,\"url\":\"home:80\"}"]
holder Service compiled: ["home","home:80",true,80]
holder Service write: away:80
holder Service refused: Error: Cannot modify private(set) property Service::$port from global scope
holder Mapped uncompiled: ["<home>",80,"<home>:80",true,"{\"host\":\"<home>\",\"port\":80,\"url\":\"<home>:80\"}"]
holder Mapped compiled: ["<home>","<home>:80",true,80]
holder Mapped write: <away>:80
holder Mapped refused: Error: Cannot modify protected(set) property Mapped::$port from global scope
ghost Service uncompiled: ["home",80,"home:80",true,"{\"host\":\"home\",\"port\":80,\"url\":\"home:80\"}"]
ghost Service compiled: ["home","home:80",true,80]
ghost Service write: away:80
ghost Service refused: Error: Cannot modify private(set) property Service::$port from global scope
ghost Mapped uncompiled: ["<home>",80,"<home>:80",true,"{\"host\":\"<home>\",\"port\":80,\"url\":\"<home>:80\"}"]
ghost Mapped compiled: ["<home>","<home>:80",true,80]
ghost Mapped write: <away>:80
ghost Mapped refused: Error: Cannot modify protected(set) property Mapped::$port from global scope
