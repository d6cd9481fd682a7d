import type { Explanations } from "./explanation.js";
import { ofProject } from "./project.js";

export const composerExplanations: Explanations = {
  "uncompiled-autoload": ofProject(
    "Composer loads sources where it should load their output",
    '"psr-4": { "Acme\\\\": "out/", "Acme\\\\Extra\\\\": "src/Extra/" }',
    '"psr-4": { "Acme\\\\": "out/", "Acme\\\\Extra\\\\": "out/Extra/" }',
  ),
  "stale-autoload": ofProject(
    "Composer loads from a place where the build no longer puts the output",
    '"psr-4": { "Acme\\\\": "out/" }, after "src" became ["src", "tests"]',
    '"psr-4": { "Acme\\\\": "out/src/" }, which "howdah init" writes',
  ),
  "stale-output": ofProject(
    "howdah.php has found output that was not built from the present sources",
    "phpunit  # after an edit of app/Money.hphp",
    "howdah build && phpunit",
  ),
  "served-source": ofProject(
    "A web server would send a .hphp file as text",
    "public/index.hphp",
    '# public/.htaccess\n<Files "*.hphp">\n    Require all denied\n</Files>',
  ),
};
