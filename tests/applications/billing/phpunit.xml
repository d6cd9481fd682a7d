<phpunit bootstrap="vendor/autoload.php" cacheResult="false" convertDeprecationsToExceptions="false">
    <testsuites>
        <testsuite name="billing"><directory>tests</directory></testsuite>
    </testsuites>
</phpunit>
