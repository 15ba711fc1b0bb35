'use client';

import type { ComponentType, ReactElement } from 'react';
import { LazyLoad } from './lazy-load';
import type { LazyLoadProps } from './props';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator must return the type that it was given
type Decorator = <C extends ComponentType<any>>(Component: C) => C;

/** Wraps a component in LazyLoad: `lazyload({ height: 200 })(Card)`, or `@lazyload({ height: 200 })` on a class. */
export function lazyload(options?: LazyLoadProps): Decorator {
  return (Component) => {
    const Wrapped: ComponentType<object> = Component;
    const Lazy = (props: object): ReactElement => (
      <LazyLoad {...options}>
        <Wrapped {...props} />
      </LazyLoad>
    );
    return Lazy as typeof Component;
  };
}
