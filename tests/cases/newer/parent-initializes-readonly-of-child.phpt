--TEST--
A parent initialises a readonly property that its child declares or redeclares
--FILE--
<?php
class Entity {
    public readonly int $id;
    private string $note;
    public function fill(): static { $this->id = 3; $this->note = 'own'; $this->slug = 'a'; return $this; }
}
class Post extends Entity {
    public readonly int $id;
    public readonly string $note;
    public readonly string $slug;
}
$post = (new Post)->fill();
echo $post->id, $post->slug, isset($post->note) ? 'set' : 'unset', "\n";
try { $post->fill(); } catch (Error $error) { echo $error->getMessage(); }
--EXPECT--
3aunset
Cannot modify readonly property Post::$id
