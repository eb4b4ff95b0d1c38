import { useLayoutEffect, useRef, type RefObject } from "react";

interface Plot<Picture, Cursor> {
  show(picture: Picture): void;
  setCursor(cursor: Cursor | undefined): void;
  dispose(): void;
}

/** Runs a plot in the returned element. While there is no picture, the last one stays. */
export function usePlot<Picture, Cursor>(
  create: (element: HTMLElement) => Plot<Picture, Cursor>,
  picture: Picture | undefined,
  cursor?: Cursor,
): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot<Picture, Cursor>>(undefined);
  useLayoutEffect(() => {
    plot.current = element.current ? create(element.current) : undefined;
    return () => plot.current?.dispose();
  }, [create]);
  useLayoutEffect(() => {
    if (picture) plot.current?.show(picture);
  }, [create, picture]);
  useLayoutEffect(() => plot.current?.setCursor(cursor), [create, cursor]);
  return element;
}
