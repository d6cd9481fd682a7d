--FILE--
<?php
    /**
       * Reindented.
     */
abstract class Money{
operator+(Money $other,OperandPosition $side):Money{return $this;}
#[Pure] abstract public operator <=>( Money $other ):int;
private(set) int $cents=1;
readonly   ?Money $tax;
public string $code='EUR'{get=>strtoupper($this->code);set(string $code){$this->code=$code;}}
function __tostring(){return "$this->cents";}
public function __construct(public int $count{set=>$value>0?$value:throw new Error('none');}, final private(set) string $name){}
}
--EXPECT--
<?php
/**
 * Reindented.
 */
abstract class Money
{
    operator +(Money $other, OperandPosition $side): Money
    {
        return $this;
    }
    #[Pure]
    abstract public operator <=>(Money $other): int;
    private(set) int $cents = 1;
    readonly ?Money $tax;
    public string $code = "EUR" {
        get => strtoupper($this->code);
        set(string $code) {
            $this->code = $code;
        }
    }
    function __tostring()
    {
        return "$this->cents";
    }
    public function __construct(
        public int $count {
            set => $value > 0 ? $value : throw new Error("none");
        },
        final private(set) string $name,
    ) {}
}
