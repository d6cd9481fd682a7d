<?php

namespace Howdah;

/** Before PHP 8.4, keeps a property with only a set hook or a set visibility real. Only compiled writes are checked. */
#[\Attribute(\Attribute::TARGET_CLASS | \Attribute::TARGET_PROPERTY | \Attribute::TARGET_PARAMETER)]
final class Open {}

/** Takes `#[Open]` on the class, or `"properties": "open"`, back. */
#[\Attribute(\Attribute::TARGET_CLASS | \Attribute::TARGET_PROPERTY | \Attribute::TARGET_PARAMETER)]
final class Guarded {}
