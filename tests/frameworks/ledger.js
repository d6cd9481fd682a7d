// Where a case differs from PHP 8.4. A case that is not here matches line for line, with no warning.
//
// warnings  what the build says, by line of the program
// warned    the labels of the lines that differ until the fixes are applied
// fixes     replacements in the source that do what the warnings say
// listed    for each line of 8.4's that docs/guides/frameworks.md lists as a difference, what is printed instead
// remaining what is left after the fixes, if that is not `listed` and no warning

const open = (declaration) => [declaration, `#[Howdah\\Open] ${declaration}`];

/** Moves an attribute from a property to a getter. */
const toGetter = (attribute, declaration, name) => [
  `${attribute} ${declaration}`,
  `${attribute} public function get${name}() { return $this->${name.toLowerCase()}; } ${declaration}`,
];

export const LEDGER = {
  "laravel-collections": {
    warnings: ["18 json-misses-property"],
    warned: ["collect(object)", "toJson", "JsonResponse"],
    fixes: [
      [
        "class Line\n{",
        "class Line implements JsonSerializable\n{ public function jsonSerialize(): array { return get_object_vars($this); }",
      ],
    ],
  },
  "laravel-view-data": {
    warnings: [
      "17 library-misses-property",
      "17 json-misses-property",
      "18 library-misses-property",
      "19 library-misses-property",
      "24 library-misses-property",
      "24 library-misses-property",
      "28 library-misses-property",
    ],
    warned: ["component variables", "mail variables", "broadcast payload"],
    fixes: [
      open("class Alert"),
      open("class Welcome"),
      open("public private(set) int $orderId"),
      [
        'public string $css { get => "alert-$this->kind"; }',
        'public string $css; public function __construct() { $this->css = "alert-$this->kind"; }',
      ],
    ],
  },
  "monolog-context": {
    warnings: ["17 json-misses-property", "21 json-misses-property"],
    fixes: [open("class Card"), open("class Declined")],
  },
  "phpunit-assertions": {
    listed: {
      different: [
        "different: fails --- Expected +++ Actual @@ @@ User Object ( - '__hooked_name' => 'A' + '__hooked_name' => 'B' 'n' => 0 ) ",
      ],
    },
  },
  "symfony-dumper-exporter": {
    listed: {
      "  +name": ['  -__hooked_name: "tea"', "  -uses: 0"],
      "  +uses": ['  name: "tea"', "  uses: 0"],
    },
  },
  "symfony-ignore-leak": {
    warnings: ["19 json-misses-property"],
    fixes: [open("class User")],
  },
  "symfony-serializer": {
    warnings: ["21 serializer-skips-hooks", "21 json-misses-property"],
    warned: ["denormalize by property", "PropertyInfo"],
    fixes: [
      ["PropertyNormalizer()]))->normalize", "ObjectNormalizer()]))->normalize"],
      ["PropertyNormalizer()]))->denormalize", "ObjectNormalizer()]))->denormalize"],
      [
        "    #[S\\Ignore]",
        "public function getEmail(): string { return $this->email; } public function getLogins(): int { return $this->logins; } #[S\\Ignore]",
      ],
    ],
    // Getters serve the serializer, and not json_encode() in a library.
    remaining: {
      warnings: ["21 json-misses-property"],
      listed: {
        PropertyInfo: ['PropertyInfo: [["id","token","passwordHash","email","logins"],"string"]'],
      },
    },
  },
  "symfony-validator-skips": {
    warnings: ["19 attribute-skips-hook", "20 attribute-skips-hook"],
    warned: ["violations"],
    fixes: [
      toGetter("#[Assert\\Positive]", "public int $count", "Count"),
      toGetter("#[Assert\\NotBlank]", "public string $name", "Name"),
    ],
  },
  "symfony-validator": {
    warnings: ["20 attribute-skips-hook", "21 attribute-skips-hook", "24 attribute-skips-hook"],
    warned: ["violations", "valid virtual"],
    fixes: [
      toGetter("#[Assert\\Length(max: 3)]", "public string $full", "Full"),
      toGetter("#[Assert\\NotBlank]", "public string $code", "Code"),
      toGetter("#[Assert\\NotBlank]", "public string $name", "Name"),
    ],
  },
};
