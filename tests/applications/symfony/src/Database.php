<?php

namespace App;

use Doctrine\DBAL\DriverManager;
use Doctrine\ORM\EntityManager;
use Doctrine\ORM\ORMSetup;

final class Database
{
    public static function connect(string $root): EntityManager
    {
        $config = ORMSetup::createAttributeMetadataConfiguration(["$root/src/Entity"], true, "$root/var/proxies");
        $path = $_SERVER['DB_DATABASE'] ?? "$root/var/shop.sqlite";

        return new EntityManager(DriverManager::getConnection(['driver' => 'pdo_sqlite', 'path' => $path]), $config);
    }
}
