<?php

if (\class_exists('PropertyHookType', false)) {
    return;
}

enum PropertyHookType: string
{
    case Get = 'get';
    case Set = 'set';
}
