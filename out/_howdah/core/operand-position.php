<?php

/** The side of the operator on which the overloading object stands. */
enum OperandPosition
{
    case LeftSide;
    case RightSide;
}
