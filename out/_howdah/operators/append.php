<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Append', false)) {
    return;
}

/** The key of `$list[]`. */
enum Append
{
    case Element;
}
