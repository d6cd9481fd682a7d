--TEST--
Doctrine maps associations, embeddables, superclasses and traits that have hooks
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
require_once 'Doctrine/ORM/autoload.php';

function show(string $label, callable $step): void
{
    try {
        $result = $step();
        echo $label, ': ', is_string($result) ? $result : json_encode($result), "\n";
    } catch (Throwable $e) {
        echo $label, ': ', $e::class, ': ', strtok(preg_replace('/, called in .*/', '', $e->getMessage()), "\n"), "\n";
    }
}

use Doctrine\ORM\Mapping as ORM;

function manager(string ...$classes): Doctrine\ORM\EntityManager
{
    $config = new Doctrine\ORM\Configuration();
    $config->setMetadataDriverImpl(new Doctrine\ORM\Mapping\Driver\AttributeDriver([]));
    $config->setProxyDir(__DIR__);
    $config->setProxyNamespace("Proxies");
    $config->setAutoGenerateProxyClasses(Doctrine\Common\Proxy\AbstractProxyFactory::AUTOGENERATE_EVAL);
    $em = Doctrine\ORM\EntityManager::create(["driver" => "pdo_sqlite", "memory" => true], $config);
    (new Doctrine\ORM\Tools\SchemaTool($em))->createSchema(array_map($em->getClassMetadata(...), $classes));
    return $em;
}

use Doctrine\Common\Collections\{ArrayCollection, Collection};

#[ORM\Embeddable]
class Address
{
    #[ORM\Column] public string $city = '' { set => ucfirst($value); }
}
#[ORM\MappedSuperclass]
abstract class Record
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column] public protected(set) ?int $id = null;
    #[ORM\Column] public string $code = '' { set => strtoupper($value); }
}
trait Titled
{
    #[ORM\Column] public string $title = '' { set => trim($value); }
}
#[ORM\Entity]
class Shelf extends Record
{
    #[ORM\OneToMany(mappedBy: 'shelf', targetEntity: Book::class, cascade: ['persist'])] public private(set) Collection $books;
    #[ORM\Embedded] public Address $address { set => $value; }
    public function __construct() { $this->books = new ArrayCollection(); $this->address = new Address(); }
}
#[ORM\Entity]
class Book extends Record
{
    use Titled;

    #[ORM\ManyToOne(targetEntity: Shelf::class, inversedBy: 'books')]
    public ?Shelf $shelf = null { set { $this->shelf = $value; $value?->books->add($this); } }
}
$em = manager(Shelf::class, Book::class);
$db = $em->getConnection();
$shelf = new Shelf(); $shelf->code = 'a1'; $shelf->address->city = 'york';
$book = new Book(); $book->title = ' Emma '; $book->shelf = $shelf;
$em->persist($shelf); $em->flush();
$fresh = function (string $class) use ($em) { $em->clear(); return $em->find($class, 1); };
$sorted = function (array $row) { ksort($row); return $row; };
show('rows', fn () => [$sorted($db->fetchAssociative('SELECT * FROM Shelf')), $sorted($db->fetchAssociative('SELECT * FROM Book'))]);
show('mappedBy', fn () => $fresh(Shelf::class)->books[0]->title);
show('embedded', fn () => $fresh(Shelf::class)->address->city);
show('join', fn () => $em->createQuery('SELECT b.title, s.code FROM Book b JOIN b.shelf s WHERE s.address.city = :city')->execute(['city' => 'York']));
// A table that the last release made, after the upgrade step of docs/guides/frameworks.md.
$db->executeStatement('DROP TABLE Book');
$db->executeStatement('CREATE TABLE Book (id INTEGER PRIMARY KEY, __hooked_shelf_id INTEGER, __hooked_code TEXT, __hooked_title TEXT)');
$db->executeStatement("INSERT INTO Book VALUES (1, NULL, 'B2', 'Old')");
foreach (['shelf_id', 'code', 'title'] as $column) $db->executeStatement("ALTER TABLE Book RENAME COLUMN __hooked_$column TO $column");
show('upgraded', fn () => [($book = $fresh(Book::class))->code, $book->title]);
--EXPECT--
rows: [{"address_city":"York","code":"A1","id":1},{"code":"","id":1,"shelf_id":1,"title":"Emma"}]
mappedBy: Emma
embedded: York
join: [{"title":"Emma","code":"A1"}]
upgraded: ["B2","Old"]
