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
        if (!($payload is ['email' => string & $email, 'lines' => array & $rows, ...])) {
            abort(422);
        }
        $order = new Order($email);
        $products = Product::findMany(array_column($rows, 'product'))->keyBy('id');
        foreach ($rows as $row) {
            $order->add(match ($row) is {
                ['product' => int & $id, 'quantity' => int & $quantity] => Line::of($products[$id], $quantity),
                ['product' => int & $id] => Line::of($products[$id], 1),
                ['donation' => int & $cents] => new Line('Donation', new Money($cents), 1),
                default => abort(422),
            });
        }

        return $order;
    }
}
