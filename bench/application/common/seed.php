<?php

$database = new PDO('sqlite:' . __DIR__ . '/shop.sqlite');
$database->exec('CREATE TABLE products (id INTEGER PRIMARY KEY, title TEXT, cents INTEGER)');
$database->exec("WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 200)
    INSERT INTO products SELECT i, 'Tea ' || i, 250 + 35 * i FROM n");
