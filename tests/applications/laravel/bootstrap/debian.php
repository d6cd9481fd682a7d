<?php

// The framework comes from Debian's package, on the include path.
require_once 'Illuminate/autoload.php';
