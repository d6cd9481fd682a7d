// The syntax tree. Every node's range is exact: it covers the node's own tokens and nothing else.
import type { Range } from "../diagnostics/diagnostic.js";
import type { VariableScope } from "./model.js";

interface Base<Kind extends string> extends Range {
  kind: Kind;
  /** The binder sets these three. The program has no parent. */
  parent?: Node;
  children?: readonly Node[];
  /** The variables that the node sees. For a function, those around it. */
  scope?: VariableScope;
}

/** A name that is never resolved: of a member, a label, an argument or a declaration. */
export interface Identifier extends Base<"Identifier"> {
  text: string;
}

/** A class, function or constant name. */
export interface Name extends Base<"Name"> {
  text: string;
  /** Fully qualified, with no leading backslash. `self`, `parent` and `static` stay, in lower case. */
  resolved: string;
  /** The global name that PHP tries next, for an unqualified function or constant in a namespace. */
  fallback: string | null;
}

export interface Modifier extends Base<"Modifier"> {
  /** In lower case, such as `final` or `private(set)`. */
  text: string;
}

export interface BuiltinType extends Base<"BuiltinType"> {
  text: string;
}
export interface NullableType extends Base<"NullableType"> {
  type: Type;
}
export interface CompoundType extends Base<"CompoundType"> {
  operator: "|" | "&";
  types: Type[];
}
export type Type = Name | BuiltinType | NullableType | CompoundType;

export interface Variable extends Base<"Variable"> {
  name: string;
}
export interface DynamicVariable extends Base<"DynamicVariable"> {
  name: Expression;
}
export interface NumberLiteral extends Base<"Number"> {
  /** In a pattern it includes the sign. */
  text: string;
}
export interface StringLiteral extends Base<"String"> {
  /** With its quotes, unless it is a bare key in a string, as in `"$row[key]"`. */
  text: string;
}
/** A string that interpolates, or a shell command. */
export interface Template extends Base<"Template"> {
  isCommand: boolean;
  /** As `"get$name"` does. */
  startsWithWord: boolean;
  parts: Interpolation[];
}
export interface Interpolation extends Base<"Interpolation"> {
  /** `$a`, `{$a}` or `${a}`. */
  style: "simple" | "braced" | "dollar";
  value: Expression;
}
export interface Constant extends Base<"Constant"> {
  name: Name;
}
export interface MagicConstant extends Base<"MagicConstant"> {
  /** In upper case. */
  text: string;
}
/** An array literal, or a destructuring target in either spelling. */
export interface ArrayLiteral extends Base<"Array"> {
  items: (ArrayItem | null)[];
}
/** A large array of nothing but literals, each on one line. */
export type DataArray = Base<"Data">;
export interface ArrayItem extends Base<"ArrayItem"> {
  key: Expression | null;
  value: Expression;
  byRef: boolean;
  spread: boolean;
}
export interface Offset extends Base<"Offset"> {
  object: Expression;
  key: Expression | null;
}
export interface Property extends Base<"Property"> {
  object: Expression;
  name: Identifier | Expression;
  nullsafe: boolean;
}
export interface StaticProperty extends Base<"StaticProperty"> {
  class: Name | Expression;
  /** An identifier's range includes the `$`; its text does not. */
  name: Identifier | DynamicVariable;
}
export interface ClassConstant extends Base<"ClassConstant"> {
  class: Name | Expression;
  name: Identifier | Expression;
}
export interface Arguments extends Base<"Arguments"> {
  items: Argument[];
  /** Whether the call makes a closure: it is `(...)`, with no items, or a partial application, with a Placeholder. */
  isPlaceholder: boolean;
}
/** `?` or `...` as the value of an argument. */
export interface Placeholder extends Base<"Placeholder"> {
  isRest: boolean;
}
export interface Argument extends Base<"Argument"> {
  name: Identifier | null;
  value: Expression;
  spread: boolean;
}
export interface Call extends Base<"Call"> {
  callee: Name | Expression;
  args: Arguments;
}
export interface MethodCall extends Base<"MethodCall"> {
  object: Expression;
  name: Identifier | Expression;
  nullsafe: boolean;
  args: Arguments;
}
export interface StaticCall extends Base<"StaticCall"> {
  class: Name | Expression;
  name: Identifier | Expression;
  args: Arguments;
}
export interface New extends Base<"New"> {
  /** An anonymous class holds its own arguments. */
  class: Name | Expression | ClassLike;
  args: Arguments | null;
}
export interface Assign extends Base<"Assign"> {
  /** `=`, `=&`, `??=`, `+=` and so on. */
  operator: string;
  target: Expression;
  value: Expression;
}
export interface Update extends Base<"Update"> {
  operator: "++" | "--";
  isPrefix: boolean;
  target: Expression;
}
/** A prefix operator: a sign, `!`, `~`, `@`, a cast such as `(int)`, `clone`, `print`, `throw`, `include`... */
export interface Unary extends Base<"Unary"> {
  operator: string;
  operand: Expression;
}
export interface Binary extends Base<"Binary"> {
  operator: string;
  left: Expression;
  right: Expression;
}
/** `+(...)` */
export interface OperatorClosure extends Base<"OperatorClosure"> {
  operator: string;
}
export interface Instanceof extends Base<"Instanceof"> {
  value: Expression;
  class: Name | Expression;
}
export interface Ternary extends Base<"Ternary"> {
  test: Expression;
  whenTrue: Expression | null;
  whenFalse: Expression;
}
/** A keyword that takes arguments. `clone` is one only in its PHP 8.5 forms. */
export interface Construct extends Base<"Construct"> {
  keyword: "isset" | "empty" | "eval" | "exit" | "clone";
  args: Arguments | null;
}
export interface Yield extends Base<"Yield"> {
  key: Expression | null;
  value: Expression | null;
}
export interface Paren extends Base<"Paren"> {
  value: Expression;
}
export interface Is extends Base<"Is"> {
  subject: Expression;
  pattern: Pattern;
}
export interface As extends Base<"As"> {
  subject: Expression;
  pattern: Pattern;
}
/** The `?` of `? is p` and `? as p`: the one parameter of the implicit closure around it. */
export type Hole = Base<"Hole">;
export interface Match extends Base<"Match"> {
  subject: Expression;
  arms: Arm[];
  /** Whether it is in either pattern form, or has a guard. */
  usesPatterns: boolean;
}
export interface Arm extends Base<"Arm"> {
  /** None for `default`. */
  conditions: (Expression | ArmPattern)[];
  guard: Expression | null;
  value: Expression;
}
export interface ArmPattern extends Base<"ArmPattern"> {
  pattern: Pattern;
}

interface Signature {
  attributes: AttributeGroup[];
  modifiers: Modifier[];
  byRef: boolean;
  parameters: Parameter[];
  returnType: Type | null;
}
/** A closure, or an arrow function if its body is an expression. */
export interface Closure extends Base<"Closure">, Signature {
  uses: ClosureUse[];
  body: Block | Expression;
  /** `? is p` or `? as p`. Its body has its whole range, and it lists no parameter. */
  isImplicit?: true;
}
export interface ClosureUse extends Base<"ClosureUse"> {
  name: string;
  byRef: boolean;
}

export type Expression =
  | Variable
  | DynamicVariable
  | NumberLiteral
  | StringLiteral
  | Template
  | Constant
  | MagicConstant
  | ArrayLiteral
  | DataArray
  | Offset
  | Property
  | StaticProperty
  | ClassConstant
  | Call
  | MethodCall
  | StaticCall
  | Placeholder
  | New
  | Assign
  | Update
  | Unary
  | Binary
  | OperatorClosure
  | Instanceof
  | Ternary
  | Construct
  | Yield
  | Paren
  | Is
  | As
  | Hole
  | Match
  | Closure;

export interface TypePattern extends Base<"TypePattern"> {
  type: Name | BuiltinType;
  nullable: boolean;
}
/** A literal, a class constant or a pin. */
export interface ValuePattern extends Base<"ValuePattern"> {
  value: Expression;
}
/** A comparison or a range. */
export interface BoundsPattern extends Base<"BoundsPattern"> {
  bounds: Bound[];
}
/** Its range is that of the number, the constant or the pin with its `^`. */
export interface Bound extends Base<"Bound"> {
  operator: string;
  value: Expression;
}
export interface NotPattern extends Base<"NotPattern"> {
  pattern: Pattern;
}
/** `list`, `list<p>`, `array<p>` or `array<k, p>`. */
export interface EveryPattern extends Base<"EveryPattern"> {
  container: "list" | "array";
  nullable: boolean;
  key: Pattern | null;
  value: Pattern | null;
}
export interface RegexPattern extends Base<"RegexPattern"> {
  expression: ValuePattern;
  fields: FieldPattern[];
}
export interface BindingPattern extends Base<"BindingPattern"> {
  name: string;
}
export interface ArrayPattern extends Base<"ArrayPattern"> {
  elements: ElementPattern[];
  /** It may stand between the elements. `children` has them all in order. */
  rest: RestPattern | null;
}
export interface RestPattern extends Base<"RestPattern"> {
  binding: BindingPattern | null;
}
export interface ElementPattern extends Base<"ElementPattern"> {
  key: NumberLiteral | StringLiteral | null;
  isOptional: boolean;
  pattern: Pattern;
}
export interface ObjectPattern extends Base<"ObjectPattern"> {
  /** Null accepts any object. */
  class: Name | null;
  fields: FieldPattern[];
}
/** A property, a getter or a group of a regular expression. */
export interface FieldPattern extends Base<"FieldPattern"> {
  name: string;
  isCall: boolean;
  pattern: Pattern;
}
export interface CompoundPattern extends Base<"CompoundPattern"> {
  operator: "|" | "&";
  patterns: Pattern[];
}
export interface GroupPattern extends Base<"GroupPattern"> {
  pattern: Pattern;
}
export type Pattern =
  | TypePattern
  | ValuePattern
  | BoundsPattern
  | BindingPattern
  | ArrayPattern
  | ObjectPattern
  | CompoundPattern
  | GroupPattern
  | NotPattern
  | EveryPattern
  | RegexPattern;

/** `pattern Name = p;` */
export interface PatternDeclaration extends Base<"PatternDeclaration"> {
  name: Identifier;
  fullName: string;
  pattern: Pattern;
}

export interface AttributeGroup extends Base<"AttributeGroup"> {
  items: Attribute[];
}
export interface Attribute extends Base<"Attribute"> {
  name: Name;
  args: Arguments | null;
}
export interface Parameter extends Base<"Parameter"> {
  attributes: AttributeGroup[];
  modifiers: Modifier[];
  type: Type | null;
  byRef: boolean;
  variadic: boolean;
  /** The range includes the `$`; the text does not. */
  name: Identifier;
  value: Expression | null;
  hooks: HookList | null;
}
export interface FunctionDeclaration extends Base<"Function">, Signature {
  name: Identifier;
  fullName: string;
  body: Block;
}
export interface Method extends Base<"Method">, Signature {
  /** For `operator +`, the range covers both tokens and the text is the symbol. */
  name: Identifier;
  isOperator: boolean;
  body: Block | null;
}
export interface HookList extends Base<"HookList"> {
  items: Hook[];
}
export interface Hook extends Base<"Hook">, Signature {
  name: Identifier;
  hasParameterList: boolean;
  body: Block | Expression | null;
}
/** A property, constant, static variable or `declare` directive with its value. */
export interface Declarator extends Base<"Declarator"> {
  name: Identifier;
  value: Expression | null;
}
export interface PropertyGroup extends Base<"PropertyGroup"> {
  attributes: AttributeGroup[];
  modifiers: Modifier[];
  type: Type | null;
  items: Declarator[];
  hooks: HookList | null;
}
/** Class constants, or a `const` statement. */
export interface ConstantGroup extends Base<"ConstantGroup"> {
  attributes: AttributeGroup[];
  modifiers: Modifier[];
  type: Type | null;
  items: Declarator[];
  namespace: string;
}
export interface EnumCase extends Base<"EnumCase"> {
  attributes: AttributeGroup[];
  name: Identifier;
  value: Expression | null;
}
export interface TraitUse extends Base<"TraitUse"> {
  traits: Name[];
  rules: TraitRule[];
  /** It stands for a member with a syntax error. */
  isSkipped?: true;
}
export interface TraitRule extends Base<"TraitRule"> {
  trait: Name | null;
  method: Identifier;
  insteadof: Name[];
  modifiers: Modifier[];
  alias: Identifier | null;
}
export type Member = Method | PropertyGroup | ConstantGroup | EnumCase | TraitUse;

export interface ClassLike extends Base<"Class"> {
  flavor: "class" | "interface" | "trait" | "enum";
  attributes: AttributeGroup[];
  modifiers: Modifier[];
  /** Null for an anonymous class, as is `fullName`. */
  name: Identifier | null;
  fullName: string | null;
  args: Arguments | null;
  backingType: Type | null;
  extends: Name[];
  implements: Name[];
  /** The end of the last token before the opening brace. */
  headerEnd: number;
  members: Member[];
}

export interface Block extends Base<"Block"> {
  body: Statement[];
}
export interface ExpressionStatement extends Base<"ExpressionStatement"> {
  value: Expression;
}
/** A keyword and its expressions. */
export interface Command extends Base<"Command"> {
  keyword: "echo" | "return" | "break" | "continue" | "global" | "unset";
  values: Expression[];
}
export interface If extends Base<"If"> {
  test: Expression;
  body: Statement;
  otherwise: Statement | null;
}
export interface While extends Base<"While"> {
  test: Expression;
  body: Statement;
}
export interface DoWhile extends Base<"DoWhile"> {
  body: Statement;
  test: Expression;
}
export interface For extends Base<"For"> {
  init: Expression[];
  test: Expression[];
  step: Expression[];
  body: Statement;
}
export interface Foreach extends Base<"Foreach"> {
  source: Expression;
  key: Expression | null;
  value: Expression;
  byRef: boolean;
  body: Statement;
}
export interface Switch extends Base<"Switch"> {
  subject: Expression;
  cases: Case[];
}
export interface Case extends Base<"Case"> {
  test: Expression | null;
  body: Statement[];
}
export interface Try extends Base<"Try"> {
  body: Statement;
  catches: Catch[];
  always: Statement | null;
}
export interface Catch extends Base<"Catch"> {
  types: Name[];
  variable: Variable | null;
  body: Statement;
}
export interface StaticVariables extends Base<"StaticVariables"> {
  items: Declarator[];
}
export interface Jump extends Base<"Label" | "Goto"> {
  label: string;
}
export interface Declare extends Base<"Declare"> {
  items: Declarator[];
  body: Statement | null;
}
/** Statements after an unbraced namespace are its siblings, not its body. */
export interface Namespace extends Base<"Namespace"> {
  name: string;
  body: Block | null;
}
export interface Use extends Base<"Use"> {
  /** Each as `kind name alias`. */
  imports: string[];
}
/** Inline HTML, or `__halt_compiler();` with the data after it. */
export interface Verbatim extends Base<"Html" | "Halt"> {
  text: string;
}
export type Nop = Base<"Nop">;
/** Code with a syntax error. Only a parser that recovers makes one. */
export type Skipped = Base<"Skipped">;

export type Statement =
  | Block
  | ExpressionStatement
  | Command
  | If
  | While
  | DoWhile
  | For
  | Foreach
  | Switch
  | Try
  | StaticVariables
  | Jump
  | Declare
  | Namespace
  | Use
  | Verbatim
  | Nop
  | Skipped
  | FunctionDeclaration
  | ClassLike
  | ConstantGroup
  | PatternDeclaration;

export interface Comment extends Range {
  style: "line" | "block" | "doc";
}

export interface Program extends Base<"Program"> {
  body: Statement[];
  comments: Comment[];
  /** Where `<?` alone is first read as an open tag. */
  shortTag?: Range;
  /** Set if the file may have a pattern. */
  hasPatterns?: true;
}

export type FunctionLike = FunctionDeclaration | Method | Closure | Hook;

export type Node =
  | Program
  | Statement
  | Expression
  | Pattern
  | Type
  | Member
  | Identifier
  | Modifier
  | Interpolation
  | ArrayItem
  | Arguments
  | Argument
  | Arm
  | ArmPattern
  | ClosureUse
  | ElementPattern
  | RestPattern
  | Bound
  | FieldPattern
  | AttributeGroup
  | Attribute
  | Parameter
  | HookList
  | Hook
  | Declarator
  | TraitRule
  | Case
  | Catch;

export type Kind = Node["kind"];
export type NodeOf<K extends Kind> = Node & { kind: K };
