--TEST--
PHP 8.1 reads the flags of #[Attribute] while it compiles the file, when the runtime cannot compute them
--FILE--
<?php
#[Attribute(Options::DEFAULTS->flags)]
class Route {}
--DIAGNOSTIC--
2
