<?php

use App\Documents;
use App\Line;
use App\Money;
use Illuminate\Support\Collection;
use PHPUnit\Framework\TestCase;

final class BillingTest extends TestCase
{
    private Collection $lines;

    protected function setUp(): void
    {
        $this->lines = collect([new Line('Ink', Money::cents(250), 2), new Line('Desk', Money::euros(40))]);
    }

    public function testPrices(): void
    {
        $prices = collect([Money::cents(250), Money::euros(40), Money::euros(1)]);
        $this->assertSame('40.00', (string) $prices->max());
        $this->assertTrue($prices->contains(Money::cents(100)));
        $this->assertEquals(Money::cents(4350), $prices->sum());
        $this->assertEquals([Money::cents(100), Money::cents(250), Money::cents(4000)], $prices->sort()->values()->all());
    }

    public function testAssertions(): void
    {
        $this->assertEquals(Money::euros(45), $this->lines->sum('total'));
        $this->assertGreaterThan(Money::euros(30), $this->lines->max('total'));
        $this->assertLessThan(Money::euros(30), $this->lines->min('total'));
        $this->assertContainsEquals(Money::euros(5), $this->lines->pluck('total'));
    }

    public function testInvoice(): void
    {
        $documents = new Documents($this->lines, Money::euros(4));
        $this->assertSame("Desk 40.00\nInk 5.00\nDue: 49.00\n", $documents->invoice());
    }

    public function testReminder(): void
    {
        $documents = new Documents($this->lines, Money::euros(4));
        $this->assertSame("5.00 + 40.00 + 4.00 = 49.00, mostly for goods\n", $documents->reminder());
    }
}
