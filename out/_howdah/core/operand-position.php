<?php

if (\class_exists('OperandPosition', false)) {
    return;
}

/** The side of the operator on which the overloading object stands. */
enum OperandPosition
{
    case LeftSide;
    case RightSide;
}
