--TEST--
A library that is asked whether an object has a property answers for the source
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
require_once 'PHPUnit/Autoload.php';
require_once 'Symfony/Component/PropertyAccess/autoload.php';

use PHPUnit\Framework\{Assert, ExpectationFailedException};
use Symfony\Component\PropertyAccess\{PropertyAccess, PropertyPath};

class Base
{
    public string $name = 'a' { set => ucfirst($value); }
    public private(set) int $visits = 0;
    public string $initial { get => $this->name[0]; }
    private int $secret = 1 { set => $value; }
    public function setNickname(string $nickname): void {}
}
class Child extends Base { public ?Base $friend = null; public array $rows = []; }
class Loose extends Base { public function __set($name, $value) {} }
class Disk { public function isWritable($path, &$reason) { $reason = 'full'; return false; } }

set_error_handler(fn () => true);
function passes(callable $assertion): string
{
    try {
        $assertion();
        return 'y';
    } catch (ExpectationFailedException) {
        return 'n';
    }
}
foreach (['name', 'visits', 'initial', 'secret', 'typo'] as $name) {
    echo $name, ':';
    foreach ([new Base(), new Child(), new stdClass()] as $object) {
        echo ' ', passes(fn () => Assert::assertObjectHasAttribute($name, $object)),
            passes(fn () => Assert::assertObjectNotHasAttribute($name, $object, 'why')),
            passes(fn () => Assert::assertClassHasAttribute($name, $object::class)),
            passes(fn () => Assert::assertClassNotHasAttribute(className: $object::class, attributeName: $name));
    }
    echo "\n";
}

$accessor = PropertyAccess::createPropertyAccessor();
$child = new Child();
$child->friend = new Base();
$child->rows = [new Base()];
$paths = ['name', 'nickname', 'secret', 'typo', 'friend.name', 'friend.typo', 'rows[0].typo', 'rows[0]', new PropertyPath('typo')];
foreach ($paths as $path) echo "$path: ", json_encode($accessor->isWritable($child, $path)), "\n";
echo 'own __set: ', json_encode($accessor->isWritable(new Loose(), 'typo')), "\n";
echo 'array: ', json_encode($accessor?->isWritable([], '[a]')), "\n";
$ask = fn ($other) => [$other?->isWritable('/', $reason), $reason ?? null];
echo 'another class: ', json_encode([$ask(new Disk()), $ask(null)]), "\n";
--EXPECT--
name: ynyn ynyn nyny
visits: ynyn ynyn nyny
initial: ynyn ynyn nyny
secret: ynyn nyny nyny
typo: nyny nyny nyny
name: true
nickname: true
secret: false
typo: false
friend.name: true
friend.typo: false
rows[0].typo: false
rows[0]: true
typo: false
own __set: true
array: true
another class: [[false,"full"],[null,null]]
