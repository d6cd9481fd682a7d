<?php

enum PropertyHookType: string
{
    case Get = 'get';
    case Set = 'set';
}
