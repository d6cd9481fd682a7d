<?php

declare(strict_types=1);

// One set of rules, five times. Every validator is built once, and must refuse the same faulty payloads.

namespace Validation;

use Nette\Schema\Expect;
use Symfony\Component\Validator\Constraints as Assert;

require_once '/usr/share/php/JsonSchema/autoload.php';
require_once '/usr/share/php/Nette/Schema/autoload.php';
require_once '/usr/share/php/Symfony/Component/Validator/autoload.php';

pattern Line = ['sku' => string & !'', 'qty' => int & >0, 'price' => int & >=0];
pattern Order = [
    'id' => int & >0,
    'status' => 'new' | 'paid' | 'sent',
    'customer' => ['name' => string & !'', 'address' => ['city' => string, 'zip' => regex('/^\d{5}$/')]],
    'lines' => list<Line>,
    ?'note' => ?string,
];

function withPattern(mixed $payload): array
{
    return $payload as Order;
}

function byHand(mixed $order): array
{
    if (!\is_array($order) || \count($order) !== (\array_key_exists('note', $order) ? 5 : 4)) {
        throw new \ValueError('order');
    }
    if (!\is_int($order['id'] ?? null) || $order['id'] <= 0) {
        throw new \ValueError('id');
    }
    if (!\in_array($order['status'] ?? null, ['new', 'paid', 'sent'], true)) {
        throw new \ValueError('status');
    }
    $customer = $order['customer'] ?? null;
    if (!\is_array($customer) || \count($customer) !== 2 || !\is_string($customer['name'] ?? null) || $customer['name'] === '') {
        throw new \ValueError('customer');
    }
    $address = $customer['address'] ?? null;
    if (!\is_array($address) || \count($address) !== 2 || !\is_string($address['city'] ?? null)) {
        throw new \ValueError('address');
    }
    if (!\is_string($address['zip'] ?? null) || !\preg_match('/^\d{5}$/', $address['zip'])) {
        throw new \ValueError('zip');
    }
    if (!\is_array($order['lines'] ?? null) || !\array_is_list($order['lines'])) {
        throw new \ValueError('lines');
    }
    foreach ($order['lines'] as $line) {
        if (!\is_array($line) || \count($line) !== 3 || !\is_string($line['sku'] ?? null) || $line['sku'] === '') {
            throw new \ValueError('sku');
        }
        if (!\is_int($line['qty'] ?? null) || $line['qty'] <= 0 || !\is_int($line['price'] ?? null) || $line['price'] < 0) {
            throw new \ValueError('line');
        }
    }
    if (isset($order['note']) && !\is_string($order['note'])) {
        throw new \ValueError('note');
    }

    return $order;
}

function accepting(\Closure $validate): \Closure
{
    return function (mixed $payload) use ($validate): bool {
        try {
            return $validate($payload) !== false;
        } catch (\ValueError | \Nette\Schema\ValidationException) {
            return false;
        }
    };
}

function jsonSchema(): \Closure
{
    $shape = fn(array $required, array $optional = []) => [
        'type' => 'object',
        'properties' => $required + $optional,
        'required' => array_keys($required),
        'additionalProperties' => false,
    ];
    $text = ['type' => 'string', 'minLength' => 1];
    $least = fn(int $minimum) => ['type' => 'integer', 'minimum' => $minimum];
    $address = $shape(['city' => ['type' => 'string'], 'zip' => ['type' => 'string', 'pattern' => '^\d{5}$']]);
    $required = [
        'id' => $least(1),
        'status' => ['enum' => ['new', 'paid', 'sent']],
        'customer' => $shape(['name' => $text, 'address' => $address]),
        'lines' => ['type' => 'array', 'items' => $shape(['sku' => $text, 'qty' => $least(1), 'price' => $least(0)])],
    ];
    $schema = json_decode(json_encode($shape($required, ['note' => ['type' => ['string', 'null']]])));
    $validator = new \JsonSchema\Validator();

    return function (mixed $payload) use ($validator, $schema): bool {
        $validator->reset();
        $validator->validate($payload, $schema, \JsonSchema\Constraints\Constraint::CHECK_MODE_TYPE_CAST);

        return $validator->isValid();
    };
}

function nette(): \Closure
{
    $text = Expect::string()->min(1)->required();
    $least = fn(int $minimum) => Expect::int()->min($minimum)->required();
    $address = Expect::structure(['city' => Expect::string()->required(), 'zip' => Expect::string()->pattern('\d{5}')->required()]);
    $schema = Expect::structure([
        'id' => $least(1),
        'status' => Expect::anyOf('new', 'paid', 'sent')->required(),
        'customer' => Expect::structure(['name' => $text, 'address' => $address->required()])->required(),
        'lines' => Expect::listOf(Expect::structure(['sku' => $text, 'qty' => $least(1), 'price' => $least(0)]))->required(),
        'note' => Expect::string()->nullable(),
    ]);
    $processor = new \Nette\Schema\Processor();

    return fn(mixed $payload) => $processor->process($schema, $payload);
}

function symfony(): \Closure
{
    $text = fn() => [new Assert\NotBlank(), new Assert\Type('string')];
    $least = fn(int $minimum) => [new Assert\NotNull(), new Assert\Type('int'), new Assert\GreaterThanOrEqual($minimum)];
    $address = new Assert\Collection([
        'city' => [new Assert\NotNull(), new Assert\Type('string')],
        'zip' => [...$text(), new Assert\Regex('/^\d{5}$/')],
    ]);
    $rules = new Assert\Collection([
        'id' => $least(1),
        'status' => [new Assert\NotNull(), new Assert\Choice(['new', 'paid', 'sent'])],
        'customer' => new Assert\Collection(['name' => $text(), 'address' => $address]),
        'lines' => new Assert\All(new Assert\Collection(['sku' => $text(), 'qty' => $least(1), 'price' => $least(0)])),
        'note' => new Assert\Optional(new Assert\Type('string')),
    ]);
    $validator = \Symfony\Component\Validator\Validation::createValidator();

    return fn(mixed $payload) => \count($validator->validate($payload, $rules)) === 0;
}

$order = [
    'id' => 7,
    'status' => 'paid',
    'customer' => ['name' => 'Kim', 'address' => ['city' => 'Lund', 'zip' => '22100']],
    'lines' => array_map(fn(int $line) => ['sku' => "tea-$line", 'qty' => $line, 'price' => 450], range(1, 5)),
];
$faults = [
    ['id' => '7'],
    ['status' => 'lost'],
    ['admin' => true],
    ['note' => 5],
    ['customer' => ['name' => '']],
    ['customer' => ['address' => ['zip' => '221']]],
    ['lines' => [3 => ['qty' => 0]]],
];

return [
    'as, on an order of five lines' => [
        'inputs' => [$order, $order + ['note' => 'Ring twice']],
        'invalid' => array_map(fn(array $fault) => array_replace_recursive($order, $fault), $faults),
        'pattern' => accepting(withPattern(...)),
        'rivals' => array_map(accepting(...), [
            'written by hand' => byHand(...),
            'justinrainbow/json-schema' => jsonSchema(),
            'nette/schema' => nette(),
            'symfony/validator' => symfony(),
        ]),
    ],
];
