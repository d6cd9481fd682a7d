// What the index knows of declarations. It is plain JSON, and package manifests store it: a change here
// needs a change to schemas/manifest.schema.json that still reads every older manifest.

/** A declared type as PHP source with full names, such as `\App\Money|null`. Null where there is none. */
export type TypeText = string | null;
export type Visibility = "public" | "protected" | "private";
export type Side = "left" | "right";

export interface ParameterInfo {
  name: string;
  type: TypeText;
  byRef?: true;
  variadic?: true;
  /**
   * The default as source that means the same in any file, or null if it has no such form. It is kept for
   * constructors and overloads, and wherever it is `null`, which widens the type. Format 1 has only the first.
   */
  value?: string | null;
}

export interface FunctionInfo {
  name: string;
  parameters: ParameterInfo[];
  returns: TypeText;
  byRef?: true;
}

export interface MethodInfo extends FunctionInfo {
  visibility: Visibility;
  isStatic?: true;
  isFinal?: true;
  isAbstract?: true;
}

export interface HookInfo {
  isAbstract?: true;
  isFinal?: true;
  byRef?: true;
  /** The type that a set hook takes. */
  accepts?: TypeText;
  /** Whether the body may run code that comes back to the property. */
  callsOut?: true;
  /** For `get => $this->other`: that property's name. */
  returnsField?: string;
  /** Whether a set hook's parameter has `#[SensitiveParameter]`. */
  isSensitive?: true;
}

/**
 * What a property with hooks or a set visibility becomes before PHP 8.4:
 * - hidden: a private field under another name, behind magic methods;
 * - named: the same under its own name, for libraries that reflect. In its class, `$this->name` skips the hooks;
 * - virtual: magic methods alone;
 * - restricted: it has no hooks, and takes its set visibility as its visibility;
 * - open: it stays as visible as it is, and compiled code checks the writes.
 */
export type Shape = "hidden" | "named" | "virtual" | "restricted" | "open";

/** What a package's build decided for a property. */
export interface LoweredInfo {
  shape: Shape;
  field: string;
  get: string;
  set: string;
}

export interface PropertyInfo {
  name: string;
  type: TypeText;
  visibility: Visibility;
  /** Only where it is written out. */
  setVisibility?: Visibility;
  isStatic?: true;
  isFinal?: true;
  isReadonly?: true;
  hasDefault?: true;
  get?: HookInfo;
  set?: HookInfo;
  /** Whether its own hooks use the stored value. */
  usesStorage?: true;
  /** Attributes and annotations. */
  marks?: string[];
  /** In a package. Format 1 has none, and there every property has the usual names. */
  lowered?: LoweredInfo;
}

export interface OverloadInfo {
  symbol: string;
  method: string;
  side?: Side;
}

export interface StaticOperatorInfo {
  /** As in the table of operators, or a sign. */
  symbol: string;
  method: string;
  types: string[];
  returns: TypeText;
  /** In a preset: the method of the first operand that does all of the work. */
  forwardsTo?: string;
  /** In a package: those of its own classes that the types name. */
  ownClasses?: string[];
}

/** `use T { method as alias; }`, or with `excluded` the traits that an `insteadof` overrules. */
export interface TraitRuleInfo {
  trait: string | null;
  method: string;
  alias?: string;
  visibility?: Visibility;
  excluded?: string[];
}

/** With `getProperties()`, or with `get_object_vars()` and its like. */
export type Listing = "reflection" | "fields";

/** A parameter whose object a method lists, and the construct that does it. */
export type ListedParameter = [name: string, by: "foreach" | "cast" | "get_object_vars"];

export interface ClassInfo {
  /** `class@anonymous` for a class without one. */
  name: string;
  flavor: "class" | "interface" | "trait" | "enum";
  isFinal?: true;
  isAbstract?: true;
  allowsDynamicProperties?: true;
  /** Where the class comes from, if this build does not compile it. */
  origin?: "php" | "package" | "vendor";
  /** For a package's class: it was compiled for PHP 8.4 or later. */
  hasNativeHooks?: true;
  /** For a package's class: its build made it `JsonSerializable`, or left that to the runtime. */
  gainsJson?: true | "late";
  /** Attributes and annotations on the class, and on its methods. */
  marks?: string[];
  methodMarks?: string[];
  /** For a vendor's class or trait: the methods that list the properties of `$this`, and how. */
  listings?: Record<string, Listing>;
  /** For a vendor's class or trait, by method. */
  listedParameters?: Record<string, ListedParameter[]>;
  /** For a vendor's trait: the properties of `$this` that it names, and "*" if it computes a name. */
  reaches?: string[];
  parent: string | null;
  interfaces: string[];
  traits: string[];
  traitRules: TraitRuleInfo[];
  methods: MethodInfo[];
  properties: PropertyInfo[];
  /** With the type of the value, where that is plain to see. */
  constants: { name: string; type: TypeText; visibility?: "protected" | "private" }[];
  cases: string[];
  /** The subtypes that `#[Howdah\Sealed]` or `@phpstan-sealed` lists. */
  sealed?: string[];
  /** Methods with `#[Operator]`. The other spellings are methods with the operator's name. */
  overloads: OverloadInfo[];
  staticOperators?: StaticOperatorInfo[];
}

export const ANONYMOUS = "class@anonymous";

/** How much each visibility allows. */
export const REACH: Record<Visibility, number> = { private: 0, protected: 1, public: 2 };

export function hasHooks(property: PropertyInfo): boolean {
  return property.get !== undefined || property.set !== undefined;
}

export function hasConcreteHook({ get, set }: PropertyInfo): boolean {
  return (get !== undefined && !get.isAbstract) || (set !== undefined && !set.isAbstract);
}

/** Whether PHP before 8.4 needs magic methods to enforce who may write. A readonly property there is private(set). */
export function restrictsWrites(property: PropertyInfo): boolean {
  const { setVisibility, visibility, isReadonly, isStatic } = property;
  if (setVisibility === undefined || isStatic || visibility === "private" || hasHooks(property)) return false;
  return isReadonly === true || setVisibility !== visibility;
}

export function needsMagic(property: PropertyInfo): boolean {
  return hasConcreteHook(property) || restrictsWrites(property);
}

export function usesNewSyntax(info: PropertyInfo): boolean {
  return hasHooks(info) || info.setVisibility !== undefined || info.isFinal === true;
}
