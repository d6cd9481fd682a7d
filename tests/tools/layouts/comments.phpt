--FILE--
<?php
function send(
    string $to,
    int $tries, // at most three
) {
    return  $to;
}
class Page {
    #[Allow(roles: [
        'staff', // until the audit ends
        'owner',
    ])]
    public function show() {}
    const A=1;
}
$name = match ($code) {
    1 =>  'one', // the first
    // 2 => 'two',
};
send(
    // $copy,
);
$a=[ // heads the list
    1,
    // 2,
];
--EXPECT--
<?php
function send(
    string $to,
    int $tries, // at most three
) {
    return $to;
}
class Page
{
    #[Allow(
        roles: [
            "staff", // until the audit ends
            "owner",
        ],
    )]
    public function show() {}
    const A = 1;
}
$name = match ($code) {
    1 => "one", // the first
    // 2 => 'two',
};
send(
    // $copy,
);
$a = [
    // heads the list
    1,
    // 2,
];
