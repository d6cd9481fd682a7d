<?php

namespace App;

use Illuminate\Contracts\View\View;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;

final class Checkout
{
    public function quote(Request $request): JsonResponse
    {
        return new JsonResponse($this->order($request->json()->all()));
    }

    public function invoice(Request $request): View
    {
        return view('invoice', ['order' => $this->order($request->json()->all())]);
    }

    private function order(array $payload): Order
    {
        if (!is_string($email = $payload['email'] ?? null) || !is_array($rows = $payload['lines'] ?? null)) {
            abort(422);
        }
        $order = new Order($email);
        $products = Product::findMany(array_column($rows, 'product'))->keyBy('id');
        foreach ($rows as $row) {
            $size = is_array($row) ? count($row) : 0;
            if ($size === 2 && is_int($row['product'] ?? null) && is_int($row['quantity'] ?? null)) {
                $order->add(Line::of($products[$row['product']], $row['quantity']));
            } elseif ($size === 1 && is_int($row['product'] ?? null)) {
                $order->add(Line::of($products[$row['product']], 1));
            } elseif ($size === 1 && is_int($row['donation'] ?? null)) {
                $order->add(new Line('Donation', new Money($row['donation']), 1));
            } else {
                abort(422);
            }
        }

        return $order;
    }
}
