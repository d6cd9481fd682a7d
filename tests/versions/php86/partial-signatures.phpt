--TEST--
The signature and the calls of a partial application, of a known callee and of an unknown one
--FILE--
<?php
enum Size { case Small; }
function f(int $a, string $b = 'B', ?array $c = null) { return [$a, $b, $c]; }
function counts($a, $b = 2, $c = 3): array { return func_get_args(); }
function v(int $a, $b = 2, string ...$r): array { return [$a, $b, $r]; }
function nothing($a, $b): void { echo "[$a$b]"; }
function objects($a, $b = new stdClass(), $c = PHP_INT_SIZE, Size $d = Size::Small) { return [$b, $c, $d->name]; }

function show(Closure $make, array ...$calls): void
{
    try {
        $closure = $make();
    } catch (Error $error) {
        echo 'made: ', $error::class, "\n";
        return;
    }
    $function = new ReflectionFunction($closure);
    foreach ($function->getParameters() as $p) {
        echo $p->getType(), $p->isVariadic() ? ' ...' : ' ', $p->name, $p->isOptional() ? '=, ' : ', ';
    }
    echo '-> ', $function->getReturnType(), ':';
    foreach ($calls as $arguments) {
        try {
            echo ' ', json_encode($closure(...$arguments));
        } catch (Throwable $error) {
            echo $error::class;
        }
    }
    echo "\n";
}

show(fn () => f(?), [1], [1, 'x'], [], ['x']);
show(fn () => 'f'(?), [1], [1, 'x'], [], ['x']);
show(fn () => f(?, ?), [1], [1, 2]);
show(fn () => 'f'(?, ?), [1], [1, 2]);
show(fn () => f(?, ...), [1], [1, 'x', [], 4], [1, 'c' => []], [1, 'z' => 3]);
show(fn () => 'f'(?, ...), [1], [1, 'x', [], 4], [1, 'c' => []], [1, 'z' => 3]);
show(fn () => f(1, 'b', [], ...), [], [4]);
show(fn () => 'f'(1, 'b', [], ...), [], [4]);
show(fn () => f(1, 'b', [], ...,), []);
show(fn () => 'f'(1, 'b', [], ...,), []);
show(fn () => f(1, 'b', [], 4, ?));
show(fn () => 'f'(1, 'b', [], 4, ?));
show(fn () => f(c: ?));
show(fn () => 'f'(c: ?));
show(fn () => f(c: ?, ...), [[], 1], [[], 1, 'x']);
show(fn () => 'f'(c: ?, ...), [[], 1], [[], 1, 'x']);
show(fn () => f(b: ?, a: ?), ['x', 1]);
show(fn () => 'f'(b: ?, a: ?), ['x', 1]);
show(fn () => f(?, c: []), [1]);
show(fn () => 'f'(?, c: []), [1]);
show(fn () => f(?, a: 1));
show(fn () => 'f'(?, a: 1));
show(fn () => f(?, z: 1));
show(fn () => 'f'(?, z: 1));
show(fn () => f('x', ?));
show(fn () => 'f'('x', ?));
show(fn () => f('7', ?), ['y']);
show(fn () => 'f'('7', ?), ['y']);
show(fn () => f(?, b: ?, b: ?));
show(fn () => 'f'(?, b: ?, b: ?));
show(fn () => f(...,), [1]);
show(fn () => 'f'(...,), [1]);
show(fn () => counts(?, ...), [1], [1, 2, 3]);
show(fn () => 'counts'(?, ...), [1], [1, 2, 3]);
show(fn () => counts(?, c: 5), [1]);
show(fn () => 'counts'(?, c: 5), [1]);
show(fn () => v(?, ?, ?, ?), [1, 2, 'a', 'b', 'c']);
show(fn () => 'v'(?, ?, ?, ?), [1, 2, 'a', 'b', 'c']);
show(fn () => v(?, ?, 'x', ?, ...), [1, 2, 'a', 'b', 'k' => 'c']);
show(fn () => 'v'(?, ?, 'x', ?, ...), [1, 2, 'a', 'b', 'k' => 'c']);
show(fn () => v(1, ...), [], ['k' => 'c']);
show(fn () => 'v'(1, ...), [], ['k' => 'c']);
show(fn () => v(?, k: 'x'), [1]);
show(fn () => 'v'(?, k: 'x'), [1]);
show(fn () => v(?, k: 'x', ...), [1, 2, 'y'], [1, 'k' => 'z']);
show(fn () => 'v'(?, k: 'x', ...), [1, 2, 'y'], [1, 'k' => 'z']);
show(fn () => v(1, k: ?));
show(fn () => 'v'(1, k: ?));
show(fn () => nothing(?, 1), [1]);
show(fn () => 'nothing'(?, 1), [1]);
show(fn () => objects(1, ...), [], ['c' => 3]);
show(fn () => 'objects'(1, ...), [], ['c' => 3]);
show(fn () => max(?, 1), [3]);
show(fn () => 'max'(?, 1), [3]);
show(fn () => max(?, ?, ?), [1, 3, 2]);
show(fn () => 'max'(?, ?, ?), [1, 3, 2]);
show(fn () => max(1, ...), [2, 3]);
show(fn () => 'max'(1, ...), [2, 3]);
show(fn () => str_pad(?, 3, ...), ['a'], ['a', '.', 0, 1]);
show(fn () => 'str_pad'(?, 3, ...), ['a'], ['a', '.', 0, 1]);
show(fn () => str_repeat(?, null));
show(fn () => 'str_repeat'(?, null));
show(fn () => json_decode(?, flags: JSON_THROW_ON_ERROR), ['[1]'], ['[']);
show(fn () => 'json_decode'(?, flags: JSON_THROW_ON_ERROR), ['[1]'], ['[']);
show(fn () => mt_rand(?, ...));
show(fn () => 'mt_rand'(?, ...));
show(fn () => mt_rand(max: ?));
show(fn () => 'mt_rand'(max: ?));
show(fn () => compact(?));
show(fn () => 'compact'(?));
show(fn () => usort(?, 'absent'));
show(fn () => 'usort'(?, 'absent'));
show(fn () => absent(?, print 'never'));
show(fn () => 'absent'(?, print 'never'));
--EXPECT--
int a, -> : [1,"B",null] [1,"B",null] ArgumentCountError TypeError
int a, -> : [1,"B",null] [1,"B",null] ArgumentCountError TypeError
int a, string b, -> : ArgumentCountError [1,"2",null]
int a, string b, -> : ArgumentCountError [1,"2",null]
int a, string b=, ?array c=, -> : [1,"B",null] [1,"x",[]] [1,"B",[]] Error
int a, string b=, ?array c=, -> : [1,"B",null] [1,"x",[]] [1,"B",[]] Error
-> : [1,"b",[]] [1,"b",[]]
-> : [1,"b",[]] [1,"b",[]]
-> : [1,"b",[]]
-> : [1,"b",[]]
made: ArgumentCountError
made: ArgumentCountError
made: ArgumentCountError
made: ArgumentCountError
?array c, int a, string b=, -> : [1,"B",[]] [1,"x",[]]
?array c, int a, string b=, -> : [1,"B",[]] [1,"x",[]]
string b, int a, -> : [1,"x",null]
string b, int a, -> : [1,"x",null]
int a, -> : [1,"B",[]]
int a, -> : [1,"B",[]]
made: Error
made: Error
made: Error
made: Error
made: TypeError
made: TypeError
string b, -> : [7,"y",null]
string b, -> : [7,"y",null]
made: Error
made: Error
int a, string b=, ?array c=, -> : [1,"B",null]
int a, string b=, ?array c=, -> : [1,"B",null]
 a,  b=,  c=, -> array: [1,2,3] [1,2,3]
 a,  b=,  c=, -> array: [1,2,3] [1,2,3]
 a, -> array: [1,2,5]
 a, -> array: [1,2,5]
int a,  b, string r0, string r1, -> array: [1,2,["a","b"]]
int a,  b, string r0, string r1, -> array: [1,2,["a","b"]]
int a,  b, string r0, string ...r=, -> array: [1,2,{"0":"x","1":"a","2":"b","k":"c"}]
int a,  b, string r0, string ...r=, -> array: [1,2,{"0":"x","1":"a","2":"b","k":"c"}]
 b=, string ...r=, -> array: [1,2,[]] [1,2,{"k":"c"}]
 b=, string ...r=, -> array: [1,2,[]] [1,2,{"k":"c"}]
int a, -> array: [1,2,{"k":"x"}]
int a, -> array: [1,2,{"k":"x"}]
int a,  b=, string ...r=, -> array: [1,2,{"0":"y","k":"x"}] Error
int a,  b=, string ...r=, -> array: [1,2,{"0":"y","k":"x"}] Error
made: Error
made: Error
 a, -> void: [11]null
 a, -> void: [11]null
 b=,  c=, Size d=, -> : [{},8,"Small"] [{},3,"Small"]
 b=,  c=, Size d=, -> : [{},8,"Small"] [{},3,"Small"]
mixed value, -> mixed: 3
mixed value, -> mixed: 3
mixed value, mixed values0, mixed values1, -> mixed: 3
mixed value, mixed values0, mixed values1, -> mixed: 3
mixed ...values=, -> mixed: 3
mixed ...values=, -> mixed: 3
string string, string pad_string=, int pad_type=, -> string: "a  " ArgumentCountError
string string, string pad_string=, int pad_type=, -> string: "a  " ArgumentCountError
made: TypeError
made: TypeError
string json, -> mixed: [1] JsonException
string json, -> mixed: [1] JsonException
made: ArgumentCountError
made: ArgumentCountError
made: ArgumentCountError
made: ArgumentCountError
made: Error
made: Error
made: TypeError
made: TypeError
made: Error
made: Error
