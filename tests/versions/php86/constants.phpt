--TEST--
Writes to a property of an object in a constant, and Override on constants
--FILE--
<?php
const BOX = new stdClass(), BOXES = [BOX];
interface Named { const NAME = 'a'; const First = 0; }
final class Shelf implements Named { #[Override] const NAME = 'b'; const BOX = BOX; }
enum Rank implements Named { #[\Override] case First; }
function push(array &$list, int $n): void { $list[] = $n; }

BOX->list[] = 1;
Shelf::BOX->gone = 2;
unset(BOX->gone);
$reference = &BOX->shared;
$reference = 4;
BOX->lazy ??= 3;
[BOX->first] = [1];
foreach ([1] as BOX->item);
push(BOX->list, 2);
$push = 'push';
$push(BOX->list, 3);
BOXES[0]->n = 1;
(BOX)->n += 2;
Shelf::{'BOX'}->n++;
BOX->text = 'a';
BOX->text .= 'b';
echo json_encode(BOX), Shelf::NAME, "\n";
try { Rank::First->name = 'x'; } catch (Error $error) { echo $error::class, "\n"; }
--EXPECT--
{"list":[1,2,3],"shared":4,"lazy":3,"first":1,"item":1,"n":4,"text":"ab"}b
Error
