import { inClass } from "../../support/snippets.js";

export const CASES = {
  "invalid-hook": inClass("public $a { get => 1; »get => 2; }"),
  "invalid-property": inClass("public readonly int »$a { get => 1; }"),
  "invalid-parent-hook": inClass("function f() { »parent::$a::get(); }"),
  "invalid-override": `${inClass("final public $a;")} class B extends A { public »$a; }`,
  "missing-hook": "interface I { public $a { get; } } class »A implements I {}",
  "cannot-lower": `${inClass("final function __get($name) {}")} class »B extends A { public $a { get => 1; } }`,
  "attribute-skips-hook": inClass(
    "#[Symfony\\Component\\Validator\\Constraints\\Positive] public int »$a { get => 1; }",
  ),
  "attribute-misses-property":
    "class A extends Unseen { #[Doctrine\\ORM\\Mapping\\Column] public int »$a { set => 1; } }",
  "library-misses-property": "class A extends Illuminate\\Mail\\Mailable { public private(set) int »$a; }",
  "serializer-skips-hooks": inClass("#[JMS\\Serializer\\Annotation\\Type('int')] private int »$a { set => 1; }"),
  "not-open": inClass("#[Howdah\\Open] public int »$a { get => 1; }"),
  "json-misses-property": "class A extends Exception { public private(set) int »$a; }",
};

export const ELSEWHERE = [
  "argument-misses-property",
  "hides-lowered-hooks",
  "trait-skips-hooks",
  "inherits-json-serializable",
  "test-misses-property",
];
