import type { Explanations } from "./explanation.js";

export const hookExplanations: Explanations = {
  "invalid-hook": {
    reason: "PHP 8.4 refuses this hook",
    wrong: `class User {
    public string $name { get() => 'Ada'; }
}`,
    fixed: `class User {
    public string $name { get => 'Ada'; }
}`,
  },
  "invalid-property": {
    reason: "PHP 8.4 refuses these hooks or this set visibility on this property",
    wrong: `class User {
    public readonly string $name { set => trim($value); }
}`,
    fixed: `class User {
    public private(set) string $name { set => trim($value); }
}`,
  },
  "invalid-parent-hook": {
    reason: "A parent's hook is called from outside the same hook",
    wrong: `class User {
    public string $name { set => trim($value); }
}
class Admin extends User {
    function name() { return parent::$name::get(); }
}`,
    fixed: `class User {
    public string $name { set => trim($value); }
}
class Admin extends User {
    public string $name { get => parent::$name::get() . '*'; }
}`,
  },
  "invalid-override": {
    reason: "A property, a hook or a constant does not fit the one that it overrides",
    wrong: `class User {
    public private(set) int $id;
}
class Admin extends User {
    public int $id;
}`,
    fixed: `class User {
    public protected(set) int $id;
}
class Admin extends User {
    public int $id;
}`,
  },
  "missing-hook": {
    reason: "A class lacks a property that its interface or abstract parent demands",
    wrong: `interface Named {
    public string $name { get; }
}
class User implements Named {}`,
    fixed: `interface Named {
    public string $name { get; }
}
class User implements Named {
    public string $name = '';
}`,
  },
  "cannot-lower": {
    reason: "The class is valid on PHP 8.4, but cannot be compiled for an older target",
    wrong: `class Model {
    final public function __get($name) {}
}
class User extends Model {
    public string $name { set => trim($value); }
}`,
    fixed: `class Model {
    public function __get($name) {}
}
class User extends Model {
    public string $name { set => trim($value); }
}`,
  },
  "hides-lowered-hooks": {
    reason: "Output for PHP 8.4 would hide the hooks of a package that was compiled for an older target",
    wrong: '"target": "8.4", in a project that overrides a hooked property of a package compiled for 8.1',
    fixed: '"target": "8.3"',
    isAboutProject: true,
  },
  "attribute-skips-hook": {
    reason: "A library reads the property by reflection, which runs no get hook before PHP 8.4",
    wrong: `class User {
    #[Symfony\\Component\\Validator\\Constraints\\NotBlank]
    public string $name { get => trim($this->name); }
}`,
    fixed: `class User {
    public string $name { get => trim($this->name); }

    #[Symfony\\Component\\Validator\\Constraints\\NotBlank]
    public function getName(): string { return $this->name; }
}`,
  },
  "attribute-misses-property": {
    reason: "A library finds its attribute on a field that does not have the property's name",
    wrong: `class User extends Vendor\\Model {
    #[Symfony\\Component\\Validator\\Constraints\\NotBlank]
    public string $name { set => trim($value); }
}`,
    fixed: `class User extends Vendor\\Model {
    #[Howdah\\Open]
    #[Symfony\\Component\\Validator\\Constraints\\NotBlank]
    public string $name { set => trim($value); }
}`,
  },
  "library-misses-property": {
    reason: "A library's parent class, trait or interface lists the properties, and misses this one",
    wrong: `class Welcome extends Illuminate\\Mail\\Mailable {
    public string $name { set => trim($value); }
}`,
    fixed: `#[Howdah\\Open]
class Welcome extends Illuminate\\Mail\\Mailable {
    public string $name { set => trim($value); }
}`,
  },
  "argument-misses-property": {
    reason: "A library's method lists the properties of its argument, and misses some",
    wrong: "new Illuminate\\Support\\Fluent($user);",
    fixed: "new Illuminate\\Support\\Fluent(['name' => $user->name]);",
    isAboutProject: true,
  },
  "trait-skips-hooks": {
    reason: "A library's trait may reach a mapped field without its hooks",
    wrong: `#[Doctrine\\ORM\\Mapping\\Entity]
class Post {
    use Vendor\\Sluggable;
    #[Doctrine\\ORM\\Mapping\\Column]
    public string $slug { set => strtolower($value); }
}`,
    fixed: `#[Doctrine\\ORM\\Mapping\\Entity]
class Post {
    use Vendor\\Sluggable;
    #[Doctrine\\ORM\\Mapping\\Column(name: 'slug')]
    private string $storedSlug;
    public string $slug {
        get => $this->storedSlug;
        set { $this->storedSlug = strtolower($value); }
    }
}`,
    isAboutProject: true,
  },
  "serializer-skips-hooks": {
    reason: "A serializer fills and reads the fields of the class, and runs no hook",
    wrong: `class User {
    public string $name { set => trim($value); }
}
$serializer = new Serializer([new PropertyNormalizer()]);
$user = $serializer->denormalize($data, User::class);`,
    fixed: `class User {
    public string $name { set => trim($value); }
}
$serializer = new Serializer([new ObjectNormalizer()]);
$user = $serializer->denormalize($data, User::class);`,
  },
  "test-misses-property": {
    reason: "A test that is not compiled looks for the property on a double or by reflection",
    wrong: '"src": ["src"], with $this->createMock(User::class)->name in tests/',
    fixed: '"src": ["src", "tests"]',
    isAboutProject: true,
  },
  "json-misses-property": {
    reason: "A library's json_encode() misses properties of a class that cannot safely be made JsonSerializable",
    wrong: `class User {
    public string $name { set => trim($value); }
    public function __toString(): string { return $this->name; }
}`,
    fixed: `class User implements JsonSerializable {
    public string $name { set => trim($value); }
    public function __toString(): string { return $this->name; }
    public function jsonSerialize(): array { return ['name' => $this->name]; }
}`,
  },
  "inherits-json-serializable": {
    reason: "A package's class was made JsonSerializable, which would reveal what this subclass keeps out",
    wrong: `class Admin extends Package\\User {
    #[Symfony\\Component\\Serializer\\Annotation\\Ignore]
    public string $token;
}`,
    fixed: `class Admin extends Package\\User {
    #[Symfony\\Component\\Serializer\\Annotation\\Ignore]
    public string $token;
    public function jsonSerialize(): array { return ['name' => $this->name]; }
}`,
    isAboutProject: true,
  },
  "not-open": {
    reason: "A property is marked as open, but a get hook or a subclass keeps it guarded",
    wrong: `class User {
    #[Howdah\\Open]
    public string $name { get => trim($this->name); }
}`,
    fixed: `class User {
    #[Howdah\\Open]
    public string $name { set => trim($value); }
}`,
  },
};
