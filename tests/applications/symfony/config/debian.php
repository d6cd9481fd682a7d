<?php

// The framework comes from Debian's packages, on the include path.
require_once 'Symfony/Bundle/FrameworkBundle/autoload.php';
require_once 'Symfony/Component/BrowserKit/autoload.php';
require_once 'Symfony/Component/Console/autoload.php';
require_once 'Symfony/Component/Yaml/autoload.php';
require_once 'Doctrine/ORM/autoload.php';
