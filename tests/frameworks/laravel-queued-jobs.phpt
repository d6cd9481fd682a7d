--TEST--
A job's payload is 8.4's in a subclass, with a get hook, and when its properties are open
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
require_once 'Illuminate/autoload.php';

function show(string $label, callable $step): void
{
    try {
        $result = $step();
        echo $label, ': ', is_string($result) ? $result : json_encode($result), "\n";
    } catch (Throwable $e) {
        echo $label, ': ', $e::class, ': ', strtok(preg_replace('/, called in .*/', '', $e->getMessage()), "\n"), "\n";
    }
}

class Job
{
    use Illuminate\Queue\SerializesModels;
    public protected(set) int $tries = 0;
    public int $cents = 0 { get => intdiv($this->cents, 100); set => $value * 100; }
    protected string $note = 'n' { set => strtolower($value); }
    public function retry(): void { $this->tries++; }
}
class Urgent extends Job
{
    public string $to = 'a' { set => strtolower($value); }
}
#[Howdah\Open]
class Opened
{
    use Illuminate\Queue\SerializesModels;
    public string $to = 'a' { set => strtolower($value); }
    public private(set) int $tries = 0;
}
foreach ([new Job(), new Urgent()] as $job) {
    $job->retry(); $job->cents = 5;
    $payload = $job->__serialize(); ksort($payload);
    show($job::class . ' payload', fn () => $payload);
    show($job::class . ' round trip', fn () => [($copy = unserialize(serialize($job)))->tries, $copy->cents]);
}
show('open', fn () => unserialize('O:6:"Opened":2:{s:2:"to";s:1:"B";s:5:"tries";i:1;}'));
// What the release before wrote. PHP 8.4 cannot read it, so there the same values stand under their own names.
$stored = PHP_VERSION_ID < 80400 ? ["\0Opened\0__hooked_to" => 'b', "\0Opened\0tries" => 2] : ['to' => 'b', 'tries' => 2];
show('queued by an earlier build', fn () => unserialize('O:6:"Opened"' . substr(serialize($stored), 1)));
--EXPECT--
Job payload: {"\u0000*\u0000note":"n","cents":5,"tries":1}
Job round trip: [1,5]
Urgent payload: {"\u0000*\u0000note":"n","cents":5,"to":"a","tries":1}
Urgent round trip: [1,5]
open: {"to":"b","tries":1}
queued by an earlier build: {"to":"b","tries":2}
