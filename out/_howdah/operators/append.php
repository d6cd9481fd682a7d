<?php

namespace Howdah\V2;

if (\class_exists('Howdah\V2\Append', false)) {
    return;
}

/** The key of `$list[]`. */
enum Append
{
    case Element;
}
