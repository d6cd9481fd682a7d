<?php

/** Thrown where an operator meets an object that neither overloads it nor is handled by PHP. */
class InvalidOperatorError extends TypeError {}
