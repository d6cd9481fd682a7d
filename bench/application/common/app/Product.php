<?php

namespace App;

use Illuminate\Database\Eloquent\Model;

final class Product extends Model {}
