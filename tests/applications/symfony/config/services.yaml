framework:
    test: true
    router: { utf8: true }
    annotations: false

services:
    _defaults: { autowire: true, autoconfigure: true }

    App\:
        resource: '../src/'
        exclude: ['../src/Entity/', '../src/Kernel.php']

    Doctrine\ORM\EntityManagerInterface:
        factory: [App\Database, connect]
        arguments: ['%kernel.project_dir%']
