{{ $order->price->label }}, {{ $shipping }} shipping
