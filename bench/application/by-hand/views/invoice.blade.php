<h1>Invoice for {{ $order->email() }}</h1>
<table>
@foreach ($order->lines() as $line)
    <tr><td>{{ $line->title }}</td><td>{{ $line->quantity() }}</td><td>{{ $line->price->label() }}</td><td>{{ $line->total()->label() }}</td></tr>
@endforeach
</table>
<p>Shipping {{ $order->shipping()->label() }}, total {{ $order->total()->label() }}</p>
