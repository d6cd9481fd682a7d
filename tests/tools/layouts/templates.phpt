--FILE--
<?php
$a=1;
function row($item) { ?>
    <li><?=$item?></li>
<?php }
$b='?>'; /* ?> */
if ($a): ?>
    <li class="a-rather-long-class-name another-rather-long-class-name"><?= htmlspecialchars($item->title) ?></li>
<?php endif ?>
<?php $c=3;
--EXPECT--
<?php
$a = 1;
function row($item) { ?>
    <li><?=$item?></li>
<?php }
$b = "?>"; /* ?> */
if ($a): ?>
    <li class="a-rather-long-class-name another-rather-long-class-name"><?= htmlspecialchars($item->title) ?></li>
<?php endif ?>
<?php $c=3;
