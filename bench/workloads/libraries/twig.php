<?php

require LIBRARIES . '/Twig/autoload.php';

$twig = new Twig\Environment(new Twig\Loader\ArrayLoader([
    'layout' => '<title>{% block title %}{% endblock %}</title>{% block body %}{% endblock %}',
    'orders' => <<<'TWIG'
        {% extends 'layout' %}{% block title %}{{ shop|title }}{% endblock %}
        {% block body %}{% for order in orders %}<tr class="{{ cycle(['odd', 'even'], loop.index0) }}">
        <td>{{ order.customer|upper }}</td><td>{{ (order.cents / 100)|number_format(2) }}</td>
        <td>{{ order.tags|sort|join(', ') }}</td>{% if order.cents > 2000 and 'gift' in order.tags %}<td>{{ order.note|slice(0, 12) }}</td>{% endif %}
        </tr>{% endfor %}{% endblock %}
        TWIG,
]));
$orders = array_map(fn ($n) => ['customer' => "Customer <$n>", 'cents' => $n * 137, 'tags' => ['tea', $n % 3 ? 'gift' : 'bulk'], 'note' => "Leave it at door number $n"], range(1, 200));

return fn () => array_map(fn () => $twig->render('orders', ['shop' => 'the tea shop', 'orders' => $orders]), range(1, 40))[0];
