<?php

namespace Howdah\V2;

/** The key of `$list[]`. */
enum Append
{
    case Element;
}
