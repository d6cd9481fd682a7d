<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Lazy', false)) {
    return;
}

/**
 * The lazy subclasses of Doctrine, Symfony and ProxyManager load on a public property, which a guarded one no longer
 * is.
 */
final class Lazy
{
    /** The object that has the values: this one, loaded, or the one that it stands for. */
    public static function loaded(object $object): object
    {
        if ($object instanceof \Doctrine\Persistence\Proxy) {
            $object->__load();
        } elseif ($object instanceof \ProxyManager\Proxy\LazyLoadingInterface) {
            $object->initializeProxy();
        } elseif (\method_exists($object, 'initializeLazyObject')) {
            return (new \ReflectionMethod($object, 'initializeLazyObject'))->invoke($object);
        }

        return $object instanceof \ProxyManager\Proxy\ValueHolderInterface
            ? $object->getWrappedValueHolderValue() ?? $object
            : $object;
    }
}
