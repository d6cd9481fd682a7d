--TEST--
Explaining a failure reads no field and compares no object again, from the pattern's own scope
--FILE--
<?php
class Meter
{
    private const TOP = 3;
    public function __construct(private int $value) {}
    private function next() { echo 'n'; return $this->value++; }
    public operator <=>(Meter $other): int { echo 'c'; return $this->value <=> $other->value; }
    public static function check(array $meters, Meter $least) {
        try { count($meters as list<self(next(): <self::TOP) & >=^$least>); } catch (Howdah\PatternError $e) { echo json_encode($e->path), " $e->expected\n"; }
    }
}
Meter::check([new Meter(1), new Meter(3), new Meter(1)], new Meter(0));
Meter::check([new Meter(1), new Meter(-5)], new Meter(0));
--EXPECT--
ncn[1,"next"] <self::TOP
ncnc[1] self(next(): <self::TOP) & >=^$least
