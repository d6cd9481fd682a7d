// Operators on hooked properties inside patterns inside generators and arrow functions, across two files.

const LIBRARY = `<?php
namespace Bank;
final class Money {
    public function __construct(public readonly int $cents) {}
    public operator +(Money|int $o, \\OperandPosition $side): Money { echo '+'; return new Money($this->cents + ($o->cents ?? $o)); }
    #[\\Howdah\\Operator('*')] public function times(int $n): Money { echo '*'; return new Money($this->cents * $n % 1000); }
    public operator <=>(Money|int $o): int { return $this->cents <=> ($o->cents ?? $o); }
    public function __toString(): string { return "{$this->cents}c"; }
}
class Account {
    public Money $balance { get { echo 'g'; return $this->balance; } set(Money|int $value) { echo 's'; $this->balance = is_int($value) ? new Money($value) : $value; } }
    public Money $doubled { get => $this->balance * 2; }
    public int $count = 1 { set => max(0, $value); }
    public array $pots = [] { &get { echo 'p'; return $this->pots; } }
    public protected(set) Money $fee;
    public int $plain = 3;
    public function __construct() { $this->balance = 5; $this->fee = new Money(1); $this->pots['tea'] = new Money(2); }
}`;

const PRELUDE = `
use Bank\\Account, Bank\\Money;
require __DIR__ . '/library.php';
set_error_handler(function ($level, $message) { echo "[$message]"; });
function same($value) { return $value; }
function show($value) { echo $value instanceof Money ? $value : json_encode($value), ' '; }
class Savings extends Account {
    public Money $balance { get { echo 'G'; return parent::$balance::get() + 1; } }
    public int $count = 4 { get => $this->count + 1; }
    public int $plain = 6 { set { echo 'S'; $this->plain = $value; } }
    function charge(): void { $this->fee += 1; $this->balance += $this->fee; }
}`;

export function mixedProgram({ pick, chance, below }) {
  const account = () => pick(["$typed", "$typed", "$loose", "$all[0]", "same($loose)"]);
  const moneyPlace = () => `${account()}->${pick(["balance", "balance", "pots['tea']"])}`;
  const intPlace = () => `${account()}->${pick(["count", "plain"])}`;
  const integer = (depth) =>
    pick([
      () => "2",
      intPlace,
      () => `${intPlace()}++`,
      () => (depth > 0 ? `(${money(depth - 1)})->cents % 7` : "3"),
    ])();
  const money = (depth) => {
    if (depth === 0)
      return pick([
        moneyPlace,
        () => `${account()}->${pick(["doubled", "fee"])}`,
        () => "new Money(4)",
        () => "$bound",
      ])();
    const inner = () => money(depth - 1);
    return pick([
      () => `(${inner()} + ${pick([inner, () => `(${integer(depth - 1)})`])()})`,
      () => `((${integer(depth - 1)}) * ${inner()})`,
      () => `(${moneyPlace()} ${pick(["+=", "=", "??="])} ${inner()})`,
      () => `${moneyPlace()}++`,
      () => `(${test(depth - 1)} ? ${inner()} : ${inner()})`,
      () =>
        `match (${account()}) is { Account(count: >${below(6)}, balance: $bound) => ${inner()}, Savings(pots: ['tea' => $bound]) => $bound, default => ${inner()} }`,
      () => `(fn () => ${money(0)} + ${money(0)})()`,
      () => `(yield ${inner()})`,
      () => `max(same(${inner()}), ${inner()})->times(1)`,
    ])();
  };
  const test = (depth) =>
    pick([
      () => `${money(depth)} ${pick(["<", "==", ">=", "~="])} ${money(depth)}`,
      () => `${money(depth)} is Money(cents: ${pick(["<9", "int & >3", "4|5"])})`,
      () => `${account()} is Account(doubled: Money(cents: >10), fee: $bound)`,
    ])();
  const action = () =>
    pick([
      () => `show(${money(3)});`,
      () => `${moneyPlace()} ${pick(["+=", "="])} ${money(2)};`,
      () => `${intPlace()} ${pick(["+=", "-=", "="])} ${integer(2)};`,
      () => `${account()}->fee += 1;`,
      () => `echo "{${pick(["$typed", "$loose"])}->balance} ";`,
      () => (chance(0.5) ? "$loose instanceof Savings && $loose->charge();" : `echo json_encode(${account()});`),
    ])();
  return {
    library: LIBRARY,
    statements: Array.from(
      { length: 3 + below(5) },
      () => `try { ${action()} } catch (Error $e) { echo get_class($e); } echo "\\n";`,
    ),
    text: (kept) => `<?php${PRELUDE}
function steps(Account $typed, $loose, array $all) { $bound = new Money(0); yield $bound;
${kept.join("\n")}
echo str_replace("\\0", '~', serialize([$typed, $loose])); }
foreach ([[new Account, new Savings], [new Savings, new Account]] as $pair) {
    for ($steps = steps($pair[0], $pair[1], $pair); $steps->valid(); $steps->send(new Money(7))) { show($steps->current()); }
}`,
  };
}
