<?php

namespace Howdah\V3;

/** The key of `$list[]`. */
enum Append
{
    case Element;
}
