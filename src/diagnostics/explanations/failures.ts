import type { Explanation, Explanations } from "./explanation.js";

/** An example in which one expression changes. `%` marks its place. */
function varying(reason: string, code: string, wrong: string, fixed: string): Explanation {
  return { reason, wrong: code.replace("%", () => wrong), fixed: code.replace("%", () => fixed) };
}

const MONEY = `final class Money
{
    public operator +(Money $other, OperandPosition $side): Money { return $other; }
    public operator ==(Money $other): bool { return true; }
    public static operator /(Money $a, int $b): Money { return $a; }
}

fn (Money $price) => %;`;

const USER = `final class User
{
    public private(set) string $name = '';
    public string $initial { get => $this->name[0]; }

    public function rename(string $name): void { $this->name = $name; }
}

function change(User $user): void
{
    %;
}`;

export const failureExplanations: Explanations = {
  "missing-overload": varying(
    "PHP refuses an object whose class lacks the operator",
    MONEY,
    "$price - $price",
    "$price + $price",
  ),
  "refused-operand": varying(
    "An overload is called whatever the other operand is, and its parameter refuses this one",
    MONEY,
    "$price == null",
    "$price === null",
  ),
  "no-matching-operator": varying(
    "The class has static operators for this symbol, and none of them takes these operands",
    MONEY,
    "3 / $price",
    "$price / 3",
  ),
  "get-only-write": varying(
    "A virtual property with no set hook cannot be written",
    USER,
    "$user->initial = 'A'",
    "$user->rename('A')",
  ),
  "restricted-write": varying(
    "The property's set visibility does not reach this code",
    USER,
    "$user->name = 'Ada'",
    "$user->rename('Ada')",
  ),
};
