import type { Explanations } from "./explanation.js";

export const vendorExplanations: Explanations = {
  "template-expression": {
    reason: "Blade would cut the compiled expression at a comma or a quote",
    wrong: "@pushOnce('scripts-' . ($a + $b))",
    fixed: "@php $name = 'scripts-' . ($a + $b); @endphp\n@pushOnce($name)",
    isAboutProject: true,
  },
  "template-skipped": {
    reason: "A `.blade.php` source has a syntax error, so its Blade expressions stay as written",
    wrong: "{{ $net + $tax }} {{ $count is }}",
    fixed: "{{ $net + $tax }} {{ $count is int }}",
    isAboutProject: true,
  },
  "vendor-path": {
    reason: 'An entry of "compileVendor" is not a file or directory of an installed package',
    wrong: '"compileVendor": ["vendor/acme/ranking/src"]',
    fixed: '"compileVendor": ["acme/ranking/src"]',
    isAboutProject: true,
  },
  "vendor-not-installed": {
    reason: 'A package in "compileVendor" is not installed, so it cannot be compiled',
    wrong: "howdah build  # in a fresh clone, with no vendor directory",
    fixed: "composer install\nhowdah build",
    isAboutProject: true,
  },
  "vendor-file-skipped": {
    reason: "A listed vendor file cannot be compiled, so PHP runs the original",
    wrong: '"compileVendor": ["acme/ranking"]  // takes in its broken test fixtures',
    fixed: '"compileVendor": ["acme/ranking/src"]',
    isAboutProject: true,
  },
  "vendor-not-wired": {
    reason: "composer.json lacks the lines that put compiled copies in place of vendor files",
    wrong: 'howdah build  # after adding "compileVendor" by hand',
    fixed: "howdah init\ncomposer dump-autoload",
    isAboutProject: true,
  },
  "unlisted-library": {
    reason: 'A value with overloads is compared or added in a library that "compileVendor" does not list',
    wrong: "collect([new Money(30), new Money(200)])->max();",
    fixed: '"compileVendor": ["laravel/framework/src/Illuminate/Collections"]',
    isAboutProject: true,
  },
};
