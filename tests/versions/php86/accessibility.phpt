--TEST--
isReadable() and isWritable() of plain, hooked, restricted and magic properties
--FILE--
<?php
class Base
{
    public $plain = 1;
    public int $blank;
    protected int $family = 1;
    private int $own = 1;
    public readonly int $once;
    public readonly int $open;
    public private(set) int $guarded = 1;
    public protected(set) int $shared;
    public int $computed { get => 1; }
    public int $sink { set {} }
    public int $lazy { get => $this->lazy ??= 1; }
    public int $checked { set => $value; }
    public static int $count = 0;
    protected static int $hidden = 0;
    public function __construct() { $this->once = 1; }
}
class Heir extends Base {}
class Stranger {}
class Getter { private $own = 1; public int $blank; public $gone = 1; public function __get($name) {} }
class Magic
{
    private $own = 1;
    private $denied = 1;
    public int $blank;
    public $gone = 1;
    public readonly int $once;
    public private(set) int $guarded = 1;
    public function __construct() { $this->once = 1; }
    public function __get($name) {}
    public function __set($name, $value) {}
    public function __isset($name) { return $name !== 'denied'; }
}
class Plain { public static int $unset; private $own = 1; public $gone = 1; public readonly int $open; }

foreach ([new Base(), new Heir(), new Getter(), new Magic(), new Plain(), (object) ['dynamic' => 1]] as $object) {
    if (property_exists($object, 'gone')) unset($object->gone);
    foreach ((new ReflectionObject($object))->getProperties() as $property) {
        echo $object::class, " $property->name";
        foreach ([null, $property->class, Heir::class, Stranger::class] as $scope) {
            echo ' ';
            foreach ($property->isStatic() ? [null] : [null, $object] as $instance)
                echo $property->isReadable($scope, $instance) ? 'r' : '-', $property->isWritable($scope, $instance) ? 'w' : '-';
        }
        echo "\n";
    }
}
$plain = new ReflectionProperty(Base::class, 'plain');
$static = new ReflectionProperty(Base::class, 'count');
foreach ([fn () => $plain->isReadable('Absent'), fn () => $plain->isWritable(null, new Stranger()), fn () => $static->isReadable(null, new Base())] as $try) {
    try { var_dump($try()); } catch (Throwable $error) { echo $error::class, ': ', $error->getMessage(), "\n"; }
}
--EXPECT--
Base plain rwrw rwrw rwrw rwrw
Base blank rw-w rw-w rw-w rw-w
Base family ---- rwrw rwrw ----
Base own ---- rwrw ---- ----
Base once r-r- rwr- rwr- r-r-
Base open r--- rw-w rw-w r---
Base guarded r-r- rwrw r-r- r-r-
Base shared r--- rw-w rw-w r---
Base computed r-r- r-r- r-r- r-r-
Base sink -w-w -w-w -w-w -w-w
Base lazy rwrw rwrw rwrw rwrw
Base checked rw-w rw-w rw-w rw-w
Base count rw rw rw rw
Base hidden -- rw rw --
Heir plain rwrw rwrw rwrw rwrw
Heir blank rw-w rw-w rw-w rw-w
Heir family ---- rwrw rwrw ----
Heir once r-r- rwr- rwr- r-r-
Heir open r--- rw-w rw-w r---
Heir guarded r-r- rwrw r-r- r-r-
Heir shared r--- rw-w rw-w r---
Heir computed r-r- r-r- r-r- r-r-
Heir sink -w-w -w-w -w-w -w-w
Heir lazy rwrw rwrw rwrw rwrw
Heir checked rw-w rw-w rw-w rw-w
Heir count rw rw rw rw
Heir hidden -- rw rw --
Getter own r-r- rwrw r-r- r-r-
Getter blank rw-w rw-w rw-w rw-w
Getter gone rwrw rwrw rwrw rwrw
Magic own rwrw rwrw rwrw rwrw
Magic denied rw-w rwrw rw-w rw-w
Magic blank rw-w rw-w rw-w rw-w
Magic gone rwrw rwrw rwrw rwrw
Magic once r-r- rwr- r-r- r-r-
Magic guarded r-r- rwrw r-r- r-r-
Plain unset -w -w -w -w
Plain own ---- rwrw ---- ----
Plain gone rw-w rw-w rw-w rw-w
Plain open r--- rw-w r--- r---
stdClass dynamic -wrw -wrw -wrw -wrw
Error: Class "Absent" not found
ReflectionException: Given object is not an instance of the class this property was declared in
ReflectionException: null is expected as object argument for static properties
